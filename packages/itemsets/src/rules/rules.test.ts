import fc from 'fast-check';
import { expect, it } from 'vitest';
import { AssociationRuleGeneration, Confidence, Conviction, FPGrowth, Leverage, Lift } from '../index.js';
import { anyWanted, bruteForce, itemRange, mine, smallBaskets, subsetsOf, supportIn } from '../test-support.js';

const MEASURES = { confidence: Confidence, lift: Lift, leverage: Leverage, conviction: Conviction };
const keyOf = ({ antecedent, consequent }: any) => `${antecedent} > ${consequent}`;

/** Bounds that no ratio of small counts lies on. */
const bounds = fc.constantFrom(
  ['confidence', 0.5001, undefined],
  ['confidence', 0.3001, 0.9001],
  ['lift', 1.1001, 3.0001],
  ['leverage', -0.0501, undefined],
  ['conviction', 1.2001, undefined],
);

it('finds the rules of the definition, whichever subsets the miner leaves out', () =>
  fc.assert(
    fc.asyncProperty(
      smallBaskets,
      anyWanted,
      bounds,
      fc.constantFrom(undefined, 1, 2),
      async (baskets, wanted, [name, minMeasure, maxMeasure], maxConsequent) => {
        const share = (items: readonly string[]) => supportIn(baskets, items) / baskets.length;
        const expected = bruteForce(baskets, wanted)
          .flatMap(({ items, support }) =>
            subsetsOf(items)
              .filter(({ length }) => length < items.length && length <= (maxConsequent ?? Infinity))
              .map((consequent) => {
                const antecedent = items.filter((item) => !consequent.includes(item));
                const confidence = share(items) / share(antecedent);
                const lift = confidence / share(consequent);
                const leverage = share(items) - share(antecedent) * share(consequent);
                const conviction = share(consequent) === 1 ? 1 : (1 - share(consequent)) / (1 - confidence);
                return { antecedent, consequent, support, confidence, lift, leverage, conviction };
              }),
          )
          .filter((rule) => rule[name] >= minMeasure && rule[name] <= (maxMeasure ?? Infinity));
        const options = { interestingness: MEASURES[name](), minMeasure, maxMeasure, maxConsequent };
        const { rules } = await mine(AssociationRuleGeneration({ miner: FPGrowth(wanted), ...options }), baskets);
        const text = (rule: any) =>
          `${keyOf(rule)} ${rule.support} ${Object.keys(MEASURES).map((key) => (rule[key] + Math.PI).toFixed(7))}`;
        expect(rules.map(text).sort()).toEqual(expected.map(text).sort());
        expect(rules.map(({ measure }) => measure)).toEqual(rules.map((rule) => rule[name]).sort((a, b) => b - a));
      },
    ),
    { numRuns: 150 },
  ));

it('counts the subsets of rare items, and keeps a rule that lies on the bound', async () => {
  const baskets = [...Array(3).fill(['a', 'b']), ['a'], ['a'], ...Array(995).fill(['c'])];
  const miner = FPGrowth({ minSupport: 3, maximal: true });
  const { rules } = await mine(AssociationRuleGeneration({ miner, minMeasure: 0.6 }), baskets);
  expect(rules).toMatchObject([
    { antecedent: ['b'], antecedentSupport: 3, consequentSupport: 5, measure: 1, lift: 200, conviction: Infinity },
    { antecedent: ['a'], antecedentSupport: 5, consequentSupport: 3, measure: 0.6 },
  ]);
});

it('bounds the rules of a long closed set', async () => {
  const miner = FPGrowth({ minSupport: 1, closed: true });
  const rulesOf = (options: object) =>
    mine(AssociationRuleGeneration({ miner, minMeasure: 1, ...options }), [itemRange(0, 60)]);
  await expect(rulesOf({ limit: 100 })).rejects.toThrow(/more than 100 rules.*maxconsequent.*associationrules\.limit/);
  await expect(rulesOf({ interestingness: Lift(), minMeasure: 2 })).rejects.toThrow('rules to judge');
  expect((await rulesOf({ maxConsequent: 1 })).rules).toHaveLength(60);
});

it('refuses a confidence given in percent', () => {
  expect(() => AssociationRuleGeneration({ miner: FPGrowth({ minSupport: 1 }), minMeasure: 80 })).toThrow('0.8');
});
