"""A small Tetris AI. It plays one game, and prints the lines that it cleared."""

import argparse
import json
import random

SHAPES = ["####", "##/##", "###/.#.", ".##/##.", "##./.##", "#../###", "..#/###"]


def orientations(shape):
    """Each as a list of columns. A column is a number, whose lowest bit is its lowest cell."""
    rows, found = shape.split("/"), []
    for _ in range(4):
        columns = [int("".join(cells).replace("#", "1").replace(".", "0"), 2) for cells in zip(*rows)]
        if columns not in found:
            found.append(columns)
        rows = list(zip(*reversed(rows)))
    return found


def drop(board, piece, x, height):
    """The board after the move and the lines that it clears, or None if the piece sticks out."""
    y = max(column.bit_length() + 1 - (cells & -cells).bit_length() for column, cells in zip(board[x:], piece))
    board = board[:x] + [column | cells << y for column, cells in zip(board[x:], piece)] + board[x + len(piece) :]
    if max(board) >> height:
        return None
    full, lines = -1, 0
    for column in board:
        full &= column
    while full:
        row = full.bit_length() - 1
        below = (1 << row) - 1
        board = [column & below | column >> 1 & ~below for column in board]
        full, lines = full & below, lines + 1
    return board, lines


def score(board, lines, weights):
    heights = [column.bit_length() for column in board]
    holes = sum(heights) - sum(bin(column).count("1") for column in board)
    bumpiness = sum(abs(left - right) for left, right in zip(heights, heights[1:]))
    return (
        weights["lines"] * lines
        + weights["height"] * max(heights)
        + weights["holes"] * holes
        + weights["bumpiness"] * bumpiness
    )


def play(config, seed):
    pieces, dealer = [orientations(shape) for shape in SHAPES], random.Random(seed)
    board, total = [0] * config["board"]["width"], 0
    for _ in range(config["max_pieces"]):
        moves = [
            drop(board, piece, x, config["board"]["height"])
            for piece in dealer.choice(pieces)
            for x in range(len(board) - len(piece) + 1)
        ]
        if not any(moves):
            break
        board, lines = max(filter(None, moves), key=lambda move: score(*move, config["weights"]))
        total += lines
    return total


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--config", type=argparse.FileType(), required=True)
    parser.add_argument("--seed", type=int)
    args = parser.parse_args()
    print("lines:", play(json.load(args.config), args.seed))
