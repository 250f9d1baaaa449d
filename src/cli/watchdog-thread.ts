// Tells the main thread that it is stuck in a feature. Only the inspector can interrupt running code.
import { Session } from 'node:inspector';
import { workerData } from 'node:worker_threads';
import { watchGauge } from '../tuner/weights/modules/stalls.js';

watchGauge(workerData.gauge, (isDue) => {
  const session = new Session();
  session.connectToMainThread();
  session.post('Runtime.evaluate', { expression: `process.emit('${workerData.event}', ${isDue})` });
  session.disconnect();
});
