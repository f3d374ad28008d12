import { featureNamesOf, KddError, plural, quote } from '@kdd/core';
import { didYouMean, option } from '@kdd/parameters';
import * as z from 'zod';
import { alignFeatures, countOf, featuresOf, featuresSchema, pickFeatures } from '../features.js';
import { defineFilter } from '../filter.js';
import { withRoles } from '../labels.js';
import { vectorsOf } from '../vectors.js';

const FLAG = 'projectionfilter.selectedattributes';

/** Keeps only the given features. */
export const NumberVectorFeatureSelectionFilter = defineFilter({
  name: 'transform.NumberVectorFeatureSelectionFilter',
  aliases: ['select'],
  summary: 'Keeps only the given features.',
  description: "They stay in the input's order, and keep their names.",
  cost: 'Linear in the stored values.',
  options: {
    selected: option(
      FLAG,
      z.array(z.union([z.int().min(0), z.string()])).min(1),
      'The features to keep, by name or by their position among the features, from 0.',
    ),
  },
  state: z
    .object({ features: featuresSchema, kept: z.array(z.int().min(0)) })
    .refine(
      ({ features, kept }) => kept.every((feature, at) => feature < (kept[at + 1] ?? countOf(features))),
      'the kept features must exist and rise',
    ),
  fit({ selected }, { bundle }) {
    const data = vectorsOf(bundle);
    const names = featureNamesOf(data);
    const kept = selected.map((wanted) => {
      const feature = typeof wanted === 'number' ? wanted : names.indexOf(wanted);
      if (feature >= 0 && feature < names.length) return feature;
      const shown = typeof wanted === 'number' ? `${wanted}.` : `${quote(wanted)}.${didYouMean(wanted, names)}`;
      throw new KddError('KDD_PARAMETER', `-${FLAG}: there is no feature ${shown}`, {
        remedy: `The data has ${plural(names.length, 'feature')}, counted from 0.`,
      });
    });
    return { features: featuresOf(data), kept: [...new Set(kept)].sort((a, b) => a - b) };
  },
  apply(_options, { bundle, state: { features, kept } }) {
    const { data } = alignFeatures(bundle, features);
    const all = featureNamesOf(data);
    const names = kept.map((feature) => all[feature]);
    const dropped = new Set(all);
    for (const name of names) dropped.delete(name);
    const columns = withRoles(bundle.source, (name, role) =>
      role === 'feature' && dropped.has(name) ? 'ignored' : role,
    );
    return { ...bundle, source: { ...bundle.source, columns }, data: pickFeatures(data, kept, names) };
  },
});
