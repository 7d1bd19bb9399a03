g3 1 1 0	# problem unknown
 4 4 1 1 1 	# vars, constraints, objectives, ranges, eqns
 0 1 0 0 0 0	# nonlinear constrs, objs; ccons: lin, nonlin, nd, nzlb
 0 0	# network constraints: nonlinear, linear
 0 3 0 	# nonlinear vars in constraints, objectives, both
 0 0 0 1	# linear network variables; functions; arith, flags
 0 0 0 0 0 	# discrete variables: binary, integer, nonlinear (b,c,o)
 8 4 	# nonzeros in Jacobian, obj. gradient
 0 0	# max name lengths: constraints, variables
 0 0 0 0 1	# common exprs: b,c,o,c1,o1
S0 1 priority
0 3
C0
n0
C1
n0
C2
n0
C3
n0
V4 0 5
o5
o54
3
v0
o2
n-2
v1
n1
n2
O0 0
o0
o0
o2
n0.25
v4
o2
o2
n0.1
v2
v2
n70000
x4
0 1
1 1
2 1
3 1
r
0 1 4
4 2
2 -2.5
1 9
b
2 0
1 13
0 -1 10
3
k3
2
4
5
J0 2
0 1
1 1
J1 2
2 1
3 1
J2 2
0 1
3 -1
J3 2
1 1
3 1
G0 4
0 0
1 0
2 0
3 3
