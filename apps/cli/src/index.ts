export { type Server, type ServerOptions, startServer } from "./server/server.ts";
export { type RunningWorker, startWorker, type WorkerOptions } from "./server/worker.ts";
export { readWorkerConfig, type WorkerConfig } from "./server/worker-config.ts";
