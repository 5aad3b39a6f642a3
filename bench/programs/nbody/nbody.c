#include <math.h>
#include <stdio.h>

typedef struct { double x, y, z, vx, vy, vz, mass; } Body;

enum { COUNT = 5 };
static const double dt = 0.01;

static Body initial(int i) {
  if (i == 0) return (Body){.mass = 40};
  double k = i;
  return (Body){5 * k, 0, 0.1 * k, 0, sqrt(8 / k), 0.05, 0.01 / k};
}

static void attract(Body *a, Body *b) {
  double dx = a->x - b->x, dy = a->y - b->y, dz = a->z - b->z;
  double squared = dx * dx + dy * dy + dz * dz;
  double scale = dt / (squared * sqrt(squared));
  double pull_a = b->mass * scale, pull_b = a->mass * scale;
  a->vx -= dx * pull_a;
  a->vy -= dy * pull_a;
  a->vz -= dz * pull_a;
  b->vx += dx * pull_b;
  b->vy += dy * pull_b;
  b->vz += dz * pull_b;
}

static void move(Body *b) {
  b->x += dt * b->vx;
  b->y += dt * b->vy;
  b->z += dt * b->vz;
}

static void advance(Body *bodies, int count) {
  for (int i = 0; i < count; i++) {
    for (int j = i + 1; j < count; j++) attract(&bodies[i], &bodies[j]);
    move(&bodies[i]);
  }
}

static double kinetic(const Body *b) { return 0.5 * b->mass * (b->vx * b->vx + b->vy * b->vy + b->vz * b->vz); }

int main(void) {
  long size;
  if (scanf("%ld", &size) != 1) return 1;
  Body bodies[COUNT];
  for (int i = 0; i < COUNT; i++) bodies[i] = initial(i);
  for (long step = 0; step < size; step++) advance(bodies, COUNT);
  double total = 0;
  for (int i = 0; i < COUNT; i++) total += kinetic(&bodies[i]);
  printf("%ld\n", (long)(1e9 * total));
}
