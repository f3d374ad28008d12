import { describeDefault, describeValues, isRequired, shapeOf, type Option, type Options } from '@kdd/parameters';
import { BUILT_IN_PLUGIN, taskOptions, type Registry } from '@kdd/task';
import type { Field, FormCatalog } from '../protocol.js';

const { connection, database, algorithms, evaluators, resume, seed, threads } = taskOptions;

/** All that a request can set, in the command line's order. An option that a task gains later is not offered by itself. */
export const formOptions = { connection, database, algorithms, evaluators, resume, seed, threads };

export function describeForm(registry: Registry): FormCatalog {
  const components = registry.list().map(({ definition }) => {
    const { kind, name, summary, description, cost, reference, options } = definition;
    const plugin = registry.pluginOf(definition);
    return {
      kind: kind.name,
      name,
      summary,
      details: [description, cost, reference].filter((text) => text !== undefined),
      plugin: plugin === BUILT_IN_PLUGIN ? undefined : plugin,
      fields: fieldsOf(options),
    };
  });
  return { fields: fieldsOf(formOptions), components };
}

const fieldsOf = (options: Options): Field[] => Object.entries(options).map(([key, option]) => fieldOf(key, option));

function fieldOf(key: string, option: Option): Field {
  const { flag, help, choice } = option;
  const shape = choice ? {} : shapeOf(option);
  return {
    key,
    flag,
    help,
    accepts: describeValues(option),
    required: isRequired(option),
    numeric: [shape, ...(shape.anyOf ?? [])].some(({ type }) => type === 'number' || type === 'integer'),
    default: describeDefault(option),
    among: shape.type === 'boolean' ? ['true', 'false'] : shape.enum?.map(String),
    choice: choice && {
      kind: choice.kind.name,
      many: choice.many,
      fallback: choice.fallback.map(({ definition }) => definition.name),
      preset: Object.keys(choice.preset ?? {}),
    },
  };
}
