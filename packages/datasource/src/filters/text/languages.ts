/** Each language's list in the `stopword` package. */
const STOP_LISTS = {
  afrikaans: 'afr',
  arabic: 'ara',
  armenian: 'hye',
  basque: 'eus',
  bengali: 'ben',
  bulgarian: 'bul',
  catalan: 'cat',
  chinese: 'zho',
  croatian: 'hrv',
  czech: 'ces',
  danish: 'dan',
  dutch: 'nld',
  english: 'eng',
  estonian: 'est',
  finnish: 'fin',
  french: 'fra',
  galician: 'glg',
  german: 'deu',
  greek: 'ell',
  gujarati: 'guj',
  hebrew: 'heb',
  hindi: 'hin',
  hungarian: 'hun',
  indonesian: 'ind',
  irish: 'gle',
  italian: 'ita',
  japanese: 'jpn',
  korean: 'kor',
  latin: 'lat',
  latvian: 'lav',
  lithuanian: 'lit',
  malay: 'msa',
  marathi: 'mar',
  norwegian: 'nob',
  persian: 'fas',
  polish: 'pol',
  portuguese: 'por',
  romanian: 'ron',
  russian: 'rus',
  slovak: 'slk',
  slovenian: 'slv',
  spanish: 'spa',
  swahili: 'swa',
  swedish: 'swe',
  tagalog: 'tgl',
  thai: 'tha',
  turkish: 'tur',
  ukrainian: 'ukr',
  urdu: 'urd',
  vietnamese: 'vie',
} as const;

export type Language = keyof typeof STOP_LISTS;
export const LANGUAGES = Object.keys(STOP_LISTS) as Language[];

/** Languages in which an apostrophe joins two words, as in "l'état". */
export const ELIDING_LANGUAGES: readonly Language[] = ['catalan', 'french', 'irish', 'italian', 'turkish'];

/** Function words that the package's short English list lacks. */
const MORE_ENGLISH = `above across again against almost along already although always among anyone anything around
  aren't behind below beside besides beyond can't cannot couldn't didn't does doesn't doing don't done down during
  either else etc even ever every everyone everything few further hadn't hasn't haven't having he'd he'll hence hers
  herself however i'd i'll i'm i've isn't it'll its itself just least less let may myself neither no none nor not
  nothing off often once one ones onto others otherwise ought ours ourselves own per perhaps quite rather several shall
  she she'd she'll shouldn't so someone something theirs themselves thereby therefore they'd they'll they're they've
  though throughout thus toward towards unless until upon us via wasn't we'd we'll we're we've weren't whatever when
  whenever whereas wherever whether whom whose why will within without won't wouldn't yet you'd you'll you're you've
  yours yourself yourselves`;

export async function loadStopWords(languages: readonly Language[]): Promise<string[]> {
  if (languages.length === 0) return [];
  const { default: lists } = await import('stopword');
  return languages.flatMap((language) => [
    ...lists[STOP_LISTS[language]],
    ...(language === 'english' ? MORE_ENGLISH.split(/\s+/) : []),
  ]);
}

// Each import is spelled out, so that a bundler can follow it.
export const STEMMERS: Partial<Record<Language, () => Promise<{ stemmer: (word: string) => string }>>> = {
  arabic: () => import('@orama/stemmers/arabic'),
  bulgarian: () => import('@orama/stemmers/bulgarian'),
  danish: () => import('@orama/stemmers/danish'),
  dutch: () => import('@orama/stemmers/dutch'),
  english: () => import('@orama/stemmers/english'),
  finnish: () => import('@orama/stemmers/finnish'),
  french: () => import('@orama/stemmers/french'),
  german: () => import('@orama/stemmers/german'),
  greek: () => import('@orama/stemmers/greek'),
  hungarian: () => import('@orama/stemmers/hungarian'),
  indonesian: () => import('@orama/stemmers/indonesian'),
  irish: () => import('@orama/stemmers/irish'),
  italian: () => import('@orama/stemmers/italian'),
  lithuanian: () => import('@orama/stemmers/lithuanian'),
  norwegian: () => import('@orama/stemmers/norwegian'),
  portuguese: () => import('@orama/stemmers/portuguese'),
  romanian: () => import('@orama/stemmers/romanian'),
  russian: () => import('@orama/stemmers/russian'),
  spanish: () => import('@orama/stemmers/spanish'),
  swedish: () => import('@orama/stemmers/swedish'),
  turkish: () => import('@orama/stemmers/turkish'),
  ukrainian: () => import('@orama/stemmers/ukrainian'),
};
