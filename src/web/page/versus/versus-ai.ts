// A worker that searches, so that no search holds up a frame.
import { planKeys, type Question } from '../../../ai/play/versus-ai.js';

addEventListener('message', ({ data }: MessageEvent<Question>) => postMessage(planKeys(data)));
