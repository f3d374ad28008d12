export { CLARA, FasterPAM, FastPAM1, PAM, type MedoidModel, type MedoidsResult } from '@kdd/clustering';
