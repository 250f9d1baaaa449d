// Every flag and its help. Values stay text here: each command reads them with the parser that files get.

export interface Flag {
  readonly describe: string;
  readonly type?: 'boolean';
  readonly group?: string;
  readonly repeatable?: boolean;
  readonly hidden?: boolean;
  readonly path?: boolean;
  /** The value that --no-NAME stands for, where the flag takes one. So do the values none, never and off. */
  readonly off?: string;
}

export type Flags = Readonly<Record<string, Flag>>;

/** The arguments are kept by the flags' names in camel case. */
export type Arguments = Readonly<Record<string, string | string[] | boolean | undefined>>;

function grouped(group: string, flags: Flags): Flags {
  return Object.fromEntries(Object.entries(flags).map(([name, flag]) => [name, { ...flag, group: `${group}:` }]));
}

export const REDIS_VARIABLE = 'TETRIS_TUNER_REDIS';

export const json: Flags = { json: { type: 'boolean', describe: 'Print the result as one JSON value' } };
export const details: Flags = {
  details: {
    type: 'boolean',
    describe: 'After the answer, show how much each feature matters, the finalists and the counters',
  },
};
export const db: Flags = { db: { describe: 'The database of runs and cached games [data/tuner.db]', path: true } };

export const force: Flags = {
  force: { type: 'boolean', describe: 'Replace a file even if it is not our own unedited output' },
};
export const trust: Flags = {
  trust: { type: 'boolean', describe: 'Run a stored command or feature module that you did not start on this machine' },
};
export const maximize: Flags = {
  maximize: {
    type: 'boolean',
    describe: 'Your weights are scores, where the highest wins; --no-maximize says that they are costs',
  },
};

export const featureModule: Flags = {
  'feature-module': { describe: 'A JavaScript file whose named exports are features of your own', path: true },
};

export const weights: Flags = {
  weights: {
    describe:
      'A preset, a file, a run, or height=2.3,bumpiness=0.85,holes=1.4 [data/weights.json, else the preset tuned]',
  },
  ...maximize,
  ...featureModule,
  ...db,
};

export const rules: Flags = grouped('Rules', {
  height: { describe: 'Rows of the board, 6 to 22 [20]' },
  preview: { describe: 'Pieces that the AI sees ahead: 0 or 1 [1]', off: '0' },
  randomizer: { describe: 'bag, uniform, nes, or sz for only S and Z [bag]' },
  hold: { type: 'boolean', describe: 'The AI may keep one piece aside [off]' },
  scoring: { describe: 'Count points as nes or guideline does, or none [none]', off: 'none' },
});

export const cappedRules: Flags = {
  ...rules,
  ...grouped('Rules', {
    'max-lines': {
      describe:
        'Cut a game off at this many lines [500000; 230 for score and in the NES game; fewer in the default search, or under --budget]',
    },
  }),
};

export const evaluator: Flags = grouped('Where games are played', {
  threads: { describe: 'Threads on this machine [one for each core]' },
  redis: { describe: `A Redis URL, to play on a cluster [$${REDIS_VARIABLE}]` },
});

/** Enough for a worker to run it. */
export const program: Flags = grouped('A program of your own', {
  command: {
    describe: 'A shell command that prints a result. {config}, {folder}, {seed}, {NAME} and {values} are filled in',
  },
  stream: {
    type: 'boolean',
    describe: 'The command stays alive: for each line of JSON on its stdin, it prints a line "result NUMBER"',
  },
  function: {
    describe: 'FILE:NAME, a function of Python, JavaScript or TypeScript that plays a game as NAME(params, seed)',
  },
  python: { describe: 'The interpreter for --function [python3]' },
  params: { describe: 'The file that has its numbers, or a list such as holes=-1..0,height=-0.5 or w[225]=-1..1' },
  result: { describe: 'A regular expression whose first group is the result [the one number on the last line]' },
  'ignore-file': {
    describe: 'A file that the command names, whose changes have no effect on results; may be repeated',
    repeatable: true,
  },
});

export const measuredProgram: Flags = {
  ...program,
  ...grouped('A program of your own', {
    goal: { describe: 'max or min [max]' },
    timeout: { describe: 'Seconds after which a run of it has failed [600], or a bot forfeits [10]' },
    integers: { describe: 'Parameters that are whole numbers, such as depth,weights.*' },
  }),
};

const GUIDELINE = 'The guideline game';

export const think: Flags = grouped(GUIDELINE, {
  think: { describe: 'Milliseconds that a bot gets for each move; 0 asks at once [10]' },
});

export const searchWidth: Flags = grouped(GUIDELINE, {
  'search-width': { describe: 'Lines of play that our beam search keeps [as the weights say, else 48; 8 in tuning]' },
});

export const save: Flags = grouped(GUIDELINE, {
  save: { describe: 'A folder for a file of each game, which play replays', path: true },
  log: { describe: 'A folder for a log of each game: every line to and from each bot, and its stderr', path: true },
  force: { type: 'boolean', describe: 'Replace the games and logs that those folders have' },
});

const ruleset: Flags = {
  rules: { describe: 'guideline, battletris, tetrio, or a file that changes one of them [guideline]' },
  pace: { describe: 'Pieces a second, which is the clock of --rules tetrio [2.5]' },
};

export const moveTime: Flags = grouped(GUIDELINE, {
  'move-time': { describe: 'Milliseconds that a whole move may take; a slower bot loses that game on time [no limit]' },
});

/** What a match and a tournament both take. */
export const competition: Flags = {
  names: { describe: 'What to call the players, such as new,old [what they call themselves]' },
  seed: { describe: 'Decides the pieces and the garbage [1]' },
  ...grouped(GUIDELINE, {
    ...ruleset,
    ...think,
    ...moveTime,
    timeout: { describe: 'Seconds that a bot may take to load or to answer, or else it forfeits [10]' },
    'max-pieces': { describe: 'A game is a draw once each player has placed so many [2000]' },
    ...searchWidth,
    ...save,
  }),
  'ignore-file': { ...program['ignore-file'], group: undefined },
  ...evaluator,
  ...maximize,
  ...featureModule,
  ...db,
  ...json,
};

export const ofMatch: Flags = {
  sprt: { describe: 'Two leads in Elo, such as 0,10: play until a sequential test chooses one' },
  'think-first': { describe: 'Another --think for the first player, to give odds', group: GUIDELINE },
};

export const gauntlet: Flags = {
  gauntlet: { type: 'boolean', describe: 'The first player meets each of the others, and they do not meet' },
};

export const game: Flags = {
  game: {
    describe: 'drop, the headless game; guideline, for attack and versus; or nes [drop, or as the player needs]',
  },
};

export const nes: Flags = grouped('The NES game', {
  hz: { describe: 'Taps a second: 10, 12, 15, 20 or 30 [as the weights say, else 20]' },
  reaction: { describe: 'Frames until the player acts on the next piece, 0 to 60 [as the weights say, else 0]' },
  level: { describe: 'The level to start at, 0 to 29 [as the weights say, else 18]' },
  plies: { describe: 'Pieces that the search places, 1 to 5 [5; 2 in tuning]' },
});

export const solo: Flags = grouped(GUIDELINE, {
  ...ruleset,
  ...searchWidth,
  garbage: { describe: 'Lines a piece that rise in solo play [0]' },
  'max-pieces': { describe: 'Of a solo game [1000; in tuning 200, and 300 for a bot]' },
});

export const soloBot: Flags = grouped(GUIDELINE, {
  ...solo,
  bot: { describe: 'A shell command that starts a bot of the Tetris Bot Protocol' },
  ...think,
});

/** Enough for a worker to play a bot that is being tuned, with those of a program. */
export const tunedBot: Flags = {
  ...game,
  ...soloBot,
  ...grouped(GUIDELINE, {
    against: { describe: 'The opponent of --bot: weights, or bot:COMMAND [its own start]' },
  }),
};

export const limits: Flags = grouped('Limits', {
  budget: {
    describe: 'All that the run may spend, finals included: pieces of our AIs, or games of a program or a bot',
  },
  evaluations: { describe: 'For a program or a bot: the same as --budget [500, and 100 for each parameter]' },
  iterations: {
    describe: 'Evaluations of each particle, or generations of another --optimizer; 0 sets no limit [100]',
  },
  'max-time': { describe: 'The time that the run plans for, such as 90, 30m or 2h' },
  'finals-budget': {
    describe: 'Pieces that the finals may play [80% of what a whole search plays, up to 32 million a feature]',
  },
});

/** What a run keeps for life. */
export const settings: Flags = {
  ...measuredProgram,
  ...grouped('A program of your own', {
    only: { describe: 'The parameters to tune, such as weights.* [a group called weights, or else all]' },
    keep: { describe: 'Parameters to leave alone' },
  }),
  ...tunedBot,
  ...grouped(GUIDELINE, {
    timed: { type: 'boolean', describe: 'Tune our AI for games in which clears and soft drops cost time [off]' },
  }),
  ...nes,
  ...grouped('Fitness', {
    objective: {
      describe: 'lines, to live long, or score [lines]; in the guideline game, attack or wins [attack; wins for a bot]',
    },
    features: {
      describe:
        'classic, dt, bertsekas, survival, score, all, or a list such as classic,wells [classic or score, and all of your own]',
    },
    games: { describe: 'Games that an evaluation averages [1]' },
    seed: { describe: 'Decides every random choice [1]' },
    'fresh-seeds': { type: 'boolean', describe: 'New games in each iteration; --no-fresh-seeds repeats the same [on]' },
    rescore: { describe: "Score a particle's best again when new, and every N iterations; 0 never [4]", off: '0' },
    finals: { type: 'boolean', describe: 'Race, refine and confirm the leaders; --no-finals skips that [on]' },
  }),
  ...cappedRules,
  ...grouped('Search', {
    optimizer: {
      describe:
        'default, swarm, cem, genetic, cma-es or random; or a swarm like classic, hidamari, matlab, neorl, pos_pso, perl or hybrid',
    },
    particles: { describe: 'Search with a swarm of so many [200], or the population of another --optimizer' },
    schedule: { describe: 'async, ordered (repeats exactly) or sync [async]' },
    noise: { describe: 'What cem adds to each variance: constant, decreasing or none [constant]', off: 'none' },
    elite: { describe: 'The share of a generation that cem keeps [0.1]' },
    velocity: { describe: 'differential, inertia, constriction, annealed, ratio or adaptive' },
    topology: { describe: 'global, ring or random' },
    walls: { describe: 'halfway, stop or bounce' },
    swarms: { describe: 'Split the particles into this many swarms [1]' },
    'share-every': { describe: 'Iterations between swarms sharing their best; 0 never [0]', off: '0' },
    polish: { describe: 'Evaluations for a second search after the swarm [0]', off: '0' },
    'polish-by': { describe: 'pattern or evolution [pattern]' },
    bounds: { describe: 'Such as 0..1, or height=0..1,holes=0..2 [-1..1]' },
    start: {
      describe: 'Weights to start from and to beat, which also set the default features and rules; may be repeated',
      repeatable: true,
    },
    ...maximize,
    retire: { type: 'boolean', describe: 'Retire particles at the cap; --no-retire plays on [on]' },
  }),
  ...grouped('Limits', { target: { describe: 'Stop the search at this fitness' } }),
  config: { describe: 'A JSON or YAML file of these options and finer ones; flags win over it', path: true },
};
