import { Queue } from '../worker/queue';
import { mostThreads } from '../worker/most-threads';

/** The library's calls take turns for the cores, so that they do not eat into each other's time limits. */
export const cores = new Queue(Array.from({ length: mostThreads() }));
