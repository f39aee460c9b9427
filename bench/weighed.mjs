// The real worker, which also answers "weigh" with the megabytes that it holds after a collection.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { parentPort, workerData } from 'node:worker_threads';

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

let memory;
const { instantiate } = WebAssembly;
WebAssembly.instantiate = async (...given) => {
  const instance = await instantiate(...given);
  memory = Object.values(instance.exports).find((one) => one instanceof WebAssembly.Memory);
  return instance;
};

function weight() {
  collect();
  const { heapUsed, rss } = process.memoryUsage();
  return { kind: 'weight', heap: heapUsed / 2 ** 20, wasm: memory.buffer.byteLength / 2 ** 20, process: rss / 2 ** 20 };
}

const listen = parentPort.on.bind(parentPort);
parentPort.on = (event, answer) =>
  listen(event, (request) => (request === 'weigh' ? parentPort.postMessage(weight()) : answer(request)));
await import(workerData);
