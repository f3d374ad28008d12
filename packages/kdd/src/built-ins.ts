import { clusteringComponents } from '@kdd/clustering';
import { databases } from '@kdd/database';
import { datasourceComponents } from '@kdd/datasource';
import { distances } from '@kdd/distance';
import { distributedComponents } from '@kdd/distributed';
import { evaluators } from '@kdd/evaluation';
import { indexComponents } from '@kdd/index';
import { itemsetComponents } from '@kdd/itemsets';
import { outlierComponents } from '@kdd/outlier';
import { BUILT_IN_PLUGIN, definePlugin, LocalExecutor, type Plugin } from '@kdd/task';
import { writers } from '@kdd/writers';

/** Everything that kdd brings, as a plugin like any other. */
export const builtIns: Plugin = definePlugin({
  name: BUILT_IN_PLUGIN,
  components: [
    ...clusteringComponents,
    ...outlierComponents,
    ...itemsetComponents,
    ...datasourceComponents,
    ...distances,
    ...databases,
    ...indexComponents,
    ...evaluators,
    ...writers,
    LocalExecutor,
    ...distributedComponents,
  ],
});
