NAME          
 XU x11       total
 XU x14       plot1
 XU x21       plot2
 XU x24       plot3
 XU x32       plot4
 XU x34       plot8
 XU x41       cap24
 XU x44       cap32
 XU x53       cap41
 XU x63       cap53
 XU x73       cap73
 XL x83       soy
 XU x84       beans
ENDATA
