/* Plans a workshop's week.  cc workshop.c $(pkg-config --cflags --libs dikin) */

#include <dikin/dikin.h>
#include <math.h>
#include <stdio.h>

int main(void) {
  const int32_t products[] = {0, 1};
  const double wood[] = {1, 2};
  const double hours[] = {3, 2};
  dikin_problem* problem = dikin_create();
  dikin_result* result = NULL;

  if (dikin_set_sense(problem, DIKIN_MAXIMIZE) ||
      dikin_add_column(problem, 30, 0, INFINITY, 0, NULL, NULL, "chairs") ||
      dikin_add_column(problem, 50, 0, INFINITY, 0, NULL, NULL, "tables") ||
      dikin_add_row(problem, -INFINITY, 40, 2, products, wood, "wood") ||
      dikin_add_row(problem, -INFINITY, 60, 2, products, hours, "hours") ||
      dikin_solve(problem, &result)) {
    fprintf(stderr, "%s\n", dikin_error_message(problem));
  }

  const int solved = dikin_result_status(result) == DIKIN_OPTIMAL;
  if (solved) {
    const double* x = dikin_result_vector(result, DIKIN_COLUMN_VALUE, NULL);
    printf("profit %g from %g chairs and %g tables\n", dikin_result_objective(result), x[0], x[1]);
  }
  dikin_result_free(result);
  dikin_free(problem);
  return solved ? 0 : 1;
}
