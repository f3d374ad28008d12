import fc from 'fast-check';

// Property tests repeat unless FC_SEED asks for other cases.
fc.configureGlobal({ seed: Number(process.env.FC_SEED ?? 1) });
