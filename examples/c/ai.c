/* A small Tetris AI. It plays one game, and prints the lines that it cleared.
   cc -O2 -o ai ai.c && ./ai --landing -1 --holes -4 --rows -1 --columns -1 --seed 7 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 10, HEIGHT = 8, FULL = (1 << WIDTH) - 1, MOST_LINES = 10000 };
enum { LANDING, HOLES, ROWS, COLUMNS, SEED, FLAGS };
static const char *NAMES[FLAGS] = {"--landing", "--holes", "--rows", "--columns", "--seed"};

/* Each orientation has a hexadecimal digit for each row, and the lowest row last. */
static const int PIECES[7][4] = {
    {0xF, 0x1111}, {0x33}, {0x27, 0x131, 0x72, 0x232}, {0x63, 0x132},
    {0x36, 0x231}, {0x17, 0x311, 0x74, 0x223}, {0x47, 0x113, 0x71, 0x322},
};

typedef struct { int rows[HEIGHT + 4], landing, lines; } Board;

static int row_of(int piece, int row, int x) { return (piece >> 4 * row & 0xF) << x; }

static int collides(const Board *board, int piece, int x, int y) {
  for (int row = 0; row < 4; row++)
    if (row_of(piece, row, x) & (board->rows[y + row] | ~FULL)) return 1;
  return 0;
}

/* Returns 0 if the piece would stick out. */
static int drop(Board *board, int piece, int x) {
  int y = HEIGHT, kept = 0;
  if (collides(board, piece, x, y)) return 0;
  while (y > 0 && !collides(board, piece, x, y - 1)) y--;
  for (int row = 0; row < 4; row++) board->rows[y + row] |= row_of(piece, row, x);
  if (board->rows[HEIGHT]) return 0;
  board->landing = y;
  for (int row = 0; row < HEIGHT; row++)
    if (board->rows[row] != FULL) board->rows[kept++] = board->rows[row];
  board->lines += HEIGHT - kept;
  while (kept < HEIGHT) board->rows[kept++] = 0;
  return 1;
}

static double score(const Board *board, const double *weights) {
  double sum = weights[LANDING] * board->landing;
  for (int y = HEIGHT - 1, covered = 0; y >= 0; y--) {
    int row = board->rows[y], below = y > 0 ? board->rows[y - 1] : FULL;
    sum += weights[HOLES] * __builtin_popcount(covered & ~row);
    sum += weights[ROWS] * __builtin_popcount((row << 1 | 1) ^ (row | 1 << WIDTH));
    sum += weights[COLUMNS] * __builtin_popcount(row ^ below);
    covered |= row;
  }
  return sum;
}

/* Returns 0 if the piece has no move. */
static int play_best(Board *board, const int *orientations, const double *weights) {
  Board best = *board;
  double highest = 0;
  int moves = 0;
  for (int turn = 0; turn < 4 && orientations[turn]; turn++)
    for (int x = 0; x < WIDTH; x++) {
      Board next = *board;
      if (!drop(&next, orientations[turn], x)) continue;
      double value = score(&next, weights);
      if (moves++ == 0 || value > highest) best = next, highest = value;
    }
  *board = best;
  return moves;
}

int main(int count, char **words) {
  double values[FLAGS] = {0};
  for (int at = 1; at < count; at += 2) {
    int flag = 0;
    while (flag < FLAGS && strcmp(words[at], NAMES[flag])) flag++;
    if (flag == FLAGS || at + 1 == count) return fprintf(stderr, "cannot use %s\n", words[at]), 2;
    values[flag] = atof(words[at + 1]);
  }
  srand((unsigned)values[SEED]);
  Board board = {0};
  while (board.lines < MOST_LINES && play_best(&board, PIECES[rand() % 7], values)) continue;
  printf("%d\n", board.lines);
  return 0;
}
