import { createRunContext } from '@kdd/core';
import type { DatabaseFactory } from '@kdd/database';
import { isComponent, ParameterError, type Component } from '@kdd/parameters';
import { definitionFault } from '@kdd/task';
import type { CheckOptions } from '../testing.js';
import { algorithmChecks } from './algorithms.js';
import { evaluatorChecks, writerChecks } from './consumers.js';
import { comparisonChecks, distanceChecks } from './distances.js';
import { indexChecks } from './indexes.js';
import { samplesOf, type Sample } from './samples.js';
import { connectionChecks, filterChecks, parserChecks } from './sources.js';
import { hostOf, initializationChecks, linkageChecks } from './strategies.js';
import { demandEqual, demandNoFault, onAccepted, type Checks } from './verdicts.js';

/** The name of a component's kind stands for its type. */
type ChecksOfKind = (component: never, samples: readonly Sample[], options: CheckOptions) => Checks;

const BY_KIND = new Map<string, ChecksOfKind>([
  ['algorithm', algorithmChecks],
  ['connection', connectionChecks],
  ['database', databaseChecks],
  ['distance', distanceChecks],
  ['evaluator', evaluatorChecks],
  ['filter', filterChecks],
  ['index', indexChecks],
  ['initialization', initializationChecks],
  ['linkage', linkageChecks],
  ['parser', (parser, _samples, { file }) => parserChecks(parser, file)],
  ['similarity', comparisonChecks],
  ['writer', writerChecks],
]);

export function checksByKind(component: Component, options: CheckOptions): Checks {
  if (!isComponent(component)) {
    const message = 'The checks need a configured component: call it, with () if it needs no options.';
    throw new ParameterError([{ message }]);
  }
  return {
    'describes itself': () => demandNoFault(definitionFault(component.definition)),
    ...behaviourChecks(component, options),
  };
}

/** A strategy is checked at work, inside a built-in that takes it. */
function behaviourChecks(component: Component, options: CheckOptions): Checks {
  const ofKind = BY_KIND.get(component.definition.kind.name);
  if (ofKind) return ofKind(component as never, samplesOf(options.data), options);
  const host = hostOf(component);
  return host ? behaviourChecks(host, options) : {};
}

function databaseChecks(factory: DatabaseFactory, samples: readonly Sample[]): Checks {
  return {
    'holds the objects that it is given': () =>
      onAccepted(samples, async (sample) => {
        const database = await factory.open(await sample.load(), {}, createRunContext());
        const { data } = database.relation;
        await database.close();
        demandEqual(data, (await sample.load()).data, 'It holds others');
      }),
  };
}
