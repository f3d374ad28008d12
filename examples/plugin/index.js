// kdd -plugin ./examples/plugin -in examples/data/points.csv -algorithm MeanDistance -k 5
import { definePlugin } from 'kdd';
import { LorentzianDistance } from './lorentzian-distance.js';
import { MeanDistance } from './mean-distance.js';
import { PivotIndex } from './pivot-index.js';

export { LorentzianDistance, MeanDistance, PivotIndex };

export default definePlugin({
  name: 'kdd-plugin-example',
  apiVersion: 1,
  components: [MeanDistance, LorentzianDistance, PivotIndex],
});
