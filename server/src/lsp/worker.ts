// The entry of the thread that analyses, which has a large stack and a limited heap.
import { workerData } from "node:worker_threads";
import type { WorkerSetup } from "./channel";
import { Dispatcher } from "./dispatcher";
import * as features from "./features";

new Dispatcher(workerData as WorkerSetup, Object.values(features)).listen();
