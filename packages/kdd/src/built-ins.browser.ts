import { clusteringComponents } from '@kdd/clustering';
import { databases } from '@kdd/database';
import { filters, memoryConnections } from '@kdd/datasource';
import { distances } from '@kdd/distance';
import { evaluators } from '@kdd/evaluation';
import { memoryComponents } from '@kdd/index';
import { itemsetComponents } from '@kdd/itemsets';
import { outlierComponents } from '@kdd/outlier';
import { BUILT_IN_PLUGIN, definePlugin, LocalExecutor, type Plugin } from '@kdd/task';

/** The built-ins that need no files. */
export const builtIns: Plugin = definePlugin({
  name: BUILT_IN_PLUGIN,
  components: [
    ...clusteringComponents,
    ...outlierComponents,
    ...itemsetComponents,
    ...memoryConnections,
    ...filters,
    ...distances,
    ...databases,
    ...memoryComponents,
    ...evaluators,
    LocalExecutor,
  ],
});
