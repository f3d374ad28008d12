import { defineDistance } from 'kdd';

export const LorentzianDistance = defineDistance({
  name: 'LorentzianDistance',
  summary: 'The sum of ln(1 + |x − y|) over the features, in which one large difference counts for little.',
  create: () => ({
    // This lets metric indexes serve it.
    isMetric: true,
    vectors: (a, b) => a.reduce((sum, value, feature) => sum + Math.log1p(Math.abs(value - b[feature])), 0),
  }),
});
