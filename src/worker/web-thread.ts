import type { Reply, Spawn } from './protocol';

/** Starts workers from `address`, which gives dist/web-worker.js. */
export function webThreads(address: string, wasm: Uint8Array): Spawn {
  return (onReply, onCrash) => {
    const worker = new Worker(address);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => onReply(data);
    worker.onerror = (event) => onCrash(event.message || 'the browser ended it');
    worker.onmessageerror = () => onCrash('its reply could not be read');
    worker.postMessage(wasm);
    return { send: (request) => worker.postMessage(request), kill: () => worker.terminate() };
  };
}
