// What each game plays unless it is given other weights. The page needs these too, so no file is read here.
export const DROP_PRESET = 'tuned';
export const GUIDELINE_PRESET = 'tuned-attack';
