// What the server holds and how much it has done, for benchmarks and reports of trouble.
import { getHeapStatistics } from "node:v8";
import { collectGarbage } from "../budget";
import type { Feature } from "../feature";

export const statistics: Feature = {
  requests: {
    "tadka/statistics": (_, { workspace }) => {
      collectGarbage();
      return {
        heapBytes: getHeapStatistics().used_heap_size,
        filesLoaded: workspace.uris().length,
        modulesChecked: workspace.modulesChecked,
      };
    },
  },
};
