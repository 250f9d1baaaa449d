/** "TTun", in the file's header. */
export const APPLICATION_ID = 0x5454756e;

export interface Migration {
  readonly sql: string;
  /** The free disk space that it needs, as a multiple of the file's size. */
  readonly room?: number;
}

/**
 * Entry n takes a database from version n to n + 1, and the header's user_version says how many have run.
 * A released entry never changes: add another.
 */
export const MIGRATIONS: readonly Migration[] = [
  {
    sql: `
  -- Everything but weights and seed that decides a game: rules version, rules and features.
  CREATE TABLE rulebooks (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    key TEXT NOT NULL UNIQUE
  ) STRICT;

  CREATE TABLE games (
    rulebook INTEGER NOT NULL,
    weights TEXT NOT NULL,
    seed TEXT NOT NULL,
    lines INTEGER NOT NULL,
    capped INTEGER NOT NULL,
    PRIMARY KEY (rulebook, weights, seed)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL UNIQUE,
    created INTEGER NOT NULL,
    settings TEXT NOT NULL,
    finals TEXT
  ) STRICT;

  -- What changes with every commit, apart from the rest so that the row stays small.
  CREATE TABLE checkpoints (
    run INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    progress TEXT NOT NULL,
    swarm TEXT,
    heartbeat INTEGER NOT NULL,
    holder TEXT,
    stop_requested INTEGER NOT NULL DEFAULT 0
  ) STRICT;

  CREATE TABLE particles (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    id INTEGER NOT NULL,
    state TEXT NOT NULL,
    PRIMARY KEY (run, id)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE history (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    evaluation INTEGER NOT NULL,
    particle INTEGER NOT NULL,
    iteration INTEGER NOT NULL,
    seconds REAL NOT NULL,
    weights TEXT NOT NULL,
    fitness REAL NOT NULL,
    best REAL NOT NULL,
    PRIMARY KEY (run, evaluation)
  ) STRICT, WITHOUT ROWID;
  `,
  },
  {
    sql: `
  -- JSON, for a game with a scoring: its score and clears.
  ALTER TABLE games ADD COLUMN points TEXT;

  -- From here on runs.finals may also hold finals that were decided by life.
  CREATE TABLE climbs (
    rulebook INTEGER NOT NULL,
    weights TEXT NOT NULL,
    seed TEXT NOT NULL,
    -- A hash of the method's version, the effort and the importance function.
    plan TEXT NOT NULL,
    -- Deflated JSON.
    result BLOB NOT NULL,
    PRIMARY KEY (rulebook, weights, seed, plan)
  ) STRICT;
  `,
  },
  // The new table is sorted in a temporary file, written to the log, and then copied into the file.
  {
    room: 3,
    sql: `
  -- Seed before weights. An iteration's games then share a few pages, however large the table has grown.
  CREATE TABLE games_by_seed (
    rulebook INTEGER NOT NULL,
    weights TEXT NOT NULL,
    seed TEXT NOT NULL,
    lines INTEGER NOT NULL,
    capped INTEGER NOT NULL,
    points TEXT,
    PRIMARY KEY (rulebook, seed, weights)
  ) STRICT, WITHOUT ROWID;
  INSERT INTO games_by_seed SELECT * FROM games ORDER BY rulebook, seed, weights;
  DROP TABLE games;
  ALTER TABLE games_by_seed RENAME TO games;
  `,
  },
  {
    sql: `
  -- From here on runs.finals may also hold finals of format 3, and a run may be of a program. Earlier releases would misread both.
  `,
  },
  {
    sql: `
-- From here on the paths in runs.settings are relative to this file. Earlier releases would run a program in the wrong folder.
-- Every run now has finals of format 3.

-- How far each run had come along its way.
CREATE TABLE trail (
  run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  number INTEGER NOT NULL,
  -- JSON.
  row TEXT NOT NULL,
  PRIMARY KEY (run, number)
) STRICT, WITHOUT ROWID;

-- An experiment's runs are ordinary ones, whose settings name it.
CREATE TABLE experiments (
  name TEXT PRIMARY KEY,
  created INTEGER NOT NULL,
  -- JSON.
  plan TEXT NOT NULL
) STRICT;

-- What an experiment has measured of a run's answer, and of its favourites on the way.
CREATE TABLE measurements (
  run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  point INTEGER NOT NULL,
  -- JSON.
  result TEXT NOT NULL,
  PRIMARY KEY (run, point)
) STRICT, WITHOUT ROWID;
`,
  },
  {
    sql: `
-- From here on a program may be a stream or a function. Earlier releases would start it for each game.

-- What a program reported beside the result of a row of the history.
CREATE TABLE measures (
  run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  evaluation INTEGER NOT NULL,
  -- JSON.
  numbers TEXT NOT NULL,
  PRIMARY KEY (run, evaluation)
) STRICT, WITHOUT ROWID;

-- Matches and tournaments.
CREATE TABLE competitions (
  name TEXT PRIMARY KEY,
  -- JSON.
  record TEXT NOT NULL,
  holder TEXT,
  heartbeat INTEGER NOT NULL
) STRICT;
`,
  },
];
