#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static void *allocate(size_t size) {
  void *block = malloc(size);
  if (!block) abort();
  return block;
}

static double **new_grid(long n) {
  double **grid = allocate(n * sizeof *grid);
  for (long row = 0; row < n; row++) grid[row] = allocate(n * sizeof **grid);
  return grid;
}

static void free_grid(double **grid, long n) {
  for (long row = 0; row < n; row++) free(grid[row]);
  free(grid);
}

static bool on_edge(long n, long row, long column) { return row == 0 || column == 0 || row == n - 1 || column == n - 1; }

static double around(double **grid, long row, long column) {
  return grid[row - 1][column] + grid[row + 1][column] + grid[row][column - 1] + grid[row][column + 1];
}

// Adds up a grid, and frees it.
static double total(double **grid, long n) {
  double sofar = 0;
  for (long row = 0; row < n; row++) {
    double sum = 0;
    for (long column = 0; column < n; column++) sum += grid[row][column];
    sofar += sum;
  }
  free_grid(grid, n);
  return sofar;
}

static double **terrain(long n) {
  double **grid = new_grid(n);
  for (long row = 0; row < n; row++)
    for (long column = 0; column < n; column++) grid[row][column] = (double)((row * 31 + column * 17 + row * column) % 101);
  return grid;
}

static double heat(long n, long steps) {
  double **grid = terrain(n);
  for (long step = 0; step < steps; step++) {
    double **next = new_grid(n);
    for (long row = 0; row < n; row++)
      for (long column = 0; column < n; column++) {
        double here = grid[row][column];
        next[row][column] = on_edge(n, row, column) ? here : here + 0.2 * (around(grid, row, column) - 4 * here);
      }
    free_grid(grid, n);
    grid = next;
  }
  return total(grid, n);
}

static double waves(long n, long steps) {
  double **before = terrain(n), **now = terrain(n);
  for (long step = 0; step < steps; step++) {
    double **next = new_grid(n);
    for (long row = 0; row < n; row++)
      for (long column = 0; column < n; column++) {
        double here = now[row][column];
        next[row][column] = on_edge(n, row, column) ? 0 : 2 * here - before[row][column] + 0.25 * (around(now, row, column) - 4 * here);
      }
    free_grid(before, n);
    before = now;
    now = next;
  }
  free_grid(before, n);
  for (long row = 0; row < n; row++)
    for (long column = 0; column < n; column++) now[row][column] = fabs(now[row][column]);
  return total(now, n);
}

static double relaxation(long n, long steps) {
  double **grid = terrain(n);
  for (long step = 0; step < steps; step++)
    for (long row = 1; row < n - 1; row++)
      for (long column = 1; column < n - 1; column++) grid[row][column] = 0.25 * around(grid, row, column);
  return total(grid, n);
}

static bool **new_board(long n) {
  bool **board = allocate(n * sizeof *board);
  for (long row = 0; row < n; row++) board[row] = allocate(n * sizeof **board);
  return board;
}

static void free_board(bool **board, long n) {
  for (long row = 0; row < n; row++) free(board[row]);
  free(board);
}

static long wrap(long n, long i) { return i < 0 ? n - 1 : i == n ? 0 : i; }

static long neighbours(bool **board, long n, long row, long column) {
  long count = 0;
  for (long dr = -1; dr <= 1; dr++)
    for (long dc = -1; dc <= 1; dc++)
      if ((dr != 0 || dc != 0) && board[wrap(n, row + dr)][wrap(n, column + dc)]) count++;
  return count;
}

static long life(long n, long steps) {
  bool **board = new_board(n);
  for (long row = 0; row < n; row++)
    for (long column = 0; column < n; column++) board[row][column] = (row * row + column * 7 + row * column / 3) % 5 < 2;
  for (long step = 0; step < steps; step++) {
    bool **next = new_board(n);
    for (long row = 0; row < n; row++)
      for (long column = 0; column < n; column++) {
        long count = neighbours(board, n, row, column);
        next[row][column] = count == 2 ? board[row][column] : count == 3;
      }
    free_board(board, n);
    board = next;
  }
  long alive = 0;
  for (long row = 0; row < n; row++)
    for (long column = 0; column < n; column++) alive += board[row][column];
  free_board(board, n);
  return alive;
}

int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  const long scales[] = {1, 2, 5, 12};
  long sum = 0;
  for (int i = 0; i < 4; i++) {
    long n = size / scales[i], steps = 4 * scales[i] * scales[i];
    sum += (long)heat(n, steps) + (long)waves(n, steps) + (long)relaxation(n, steps) + life(n / 2, steps);
  }
  printf("%ld\n", sum);
}
