import { analyse } from "chardet";
import iconv from "iconv-lite";

/** A language as one code page writes it: its frequent and its other letters beyond ASCII, in lower case. */
interface Language {
  codePage: string;
  frequent: string;
  others: string;
  latin: boolean;
}

function languages(codePages: string[], latin: boolean, alphabets: [frequent: string, others: string][]): Language[] {
  return codePages.flatMap((codePage) =>
    alphabets.map(([frequent, others]) => ({ codePage, frequent, others, latin })),
  );
}

const WESTERN: [string, string][] = [
  ["éèàâêçô", "îûùëïœ"],
  ["äöüß", "é"],
  ["áéíóñú", "üªº"],
  ["ãçáéíóõêâ", "úôàªº"],
  ["àèéòùì", ""],
  ["åäöæø", "é"],
  ["áðíóþ", "éúýæö"],
  // Names from several of these languages in one file.
  ["", "àáâãäåæçèéêëíîïñóôöøùúûüß"],
];
const CENTRAL: [string, string][] = [
  ["łąęóśżćń", "ź"],
  ["áíéěřžýčšů", "úňťďľôä"],
  ["áéőöóüí", "úű"],
  ["ăîşţâ", ""],
  ["čšžćđ", ""],
];

/** Likeliest first: a tie goes to the earlier. */
const LANGUAGES: Language[] = [
  ...languages(["windows-1252"], true, WESTERN),
  ...languages(["windows-1250", "iso-8859-2"], true, CENTRAL),
  ...languages(["windows-1254"], true, [["ıİşğüçö", "âî"]]),
  ...languages(["windows-1257"], true, [
    ["ėšųžąįū", "čę"],
    ["āēīšū", "ņļķģžč"],
  ]),
  ...languages(["windows-1251", "koi8-r", "cp866"], false, [["оеаинтсрвлкмдпуз", "яыьгбчйхжшюцщэфъёіїєґјљњћђ"]]),
  ...languages(["windows-1253"], false, [["αοιετσνηυρπκμλςάέίόή", "ωδγχθφβξζψύώϊϋΐ"]]),
  ...languages(["windows-1255"], false, [["יוהמלארתבשנ", "עדקחפסכגטצזםןףץך"]]),
  ...languages(["windows-1256"], false, [["اليمونرتبةعد", "سفهقكأحجشطصىخإضزذثغظئءآؤپچژگ"]]),
  ...languages(["windows-874"], false, [["านรอกเงมยลวดทสตะปบัี่้ิำ", "คหแพขจไชใโุูืึ็์ถผซธศณษญภฟฝฉฐ"]]),
  ...languages(["cp850", "macintosh"], true, WESTERN),
  ...languages(["cp852"], true, CENTRAL),
];
/** Signs that engineers type, in any language. */
const SIGNS = "°²³µ€£¥±×·–—‘’“”„«»…©®§№øØ½¼¾\u00a0";
/** Spellings that the language of their letters does not have: the trace of a wrong code page. */
const MISSPELT = new RegExp(
  [
    "(?<!\\p{L})[ьъы]|[бвгдзклмнпрстфх]й|[бвгджзклмнпрфхцчшщ]{3}т",
    "[ςםןףץך]\\p{L}",
    "õ(?!e)",
    "(?<=[a-z][a-ln-su-z])[²³]",
  ].join("|"),
  "giu",
);
/** Most Hangul syllables end in one of these of the 28 finals; Chinese read as Korean has the others too. */
const COMMON_FINALS = [0, 1, 4, 7, 8, 16, 17, 19, 20, 21];
const isHan = (wide: string): boolean => /^[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]{2,}$/.test(wide);
const isKorean = (wide: string): boolean =>
  /^[\u3000-\u303f\uac00-\ud7a3]{2,}$/.test(wide) &&
  [...wide].filter((syllable) => COMMON_FINALS.includes((syllable.charCodeAt(0) - 0xac00) % 28)).length >
    0.8 * wide.length;
/** Each double-byte code page, and a test of its characters beyond ASCII. */
const DOUBLE_BYTE = Object.entries({
  shift_jis: isHan,
  gb18030: isHan,
  big5: isHan,
  "euc-kr": isKorean,
  "euc-jp": isHan,
});
const SAMPLE_BYTES = 4000;
/** If no single-byte code page scores this much out of 1, double-byte ones are tried. */
const CONVINCING = 0.8;

const isAsciiLetter = (character = ""): boolean => /[a-z]/i.test(character);
const isLowerCase = (character = ""): boolean => character !== character.toUpperCase();

/** The mean mark, at most 1, of the characters beyond ASCII. */
function plausibility(text: string, { frequent, others, latin }: Language): number {
  let [total, count, run] = [0, 0, 0];
  for (let i = 0; i < text.length; i++) {
    const [before, character, after] = [text[i - 1], text[i], text[i + 1]];
    run = character < "\x80" ? 0 : run + 1;
    if (run === 0) continue;
    count++;
    const lower = character === "İ" ? character : character.toLowerCase();
    const mark = frequent.includes(lower) ? 1 : others.includes(lower) ? 0.7 : 0;
    if (mark === 0) {
      const insideWord = isAsciiLetter(before) && isAsciiLetter(after);
      if (SIGNS.includes(character)) total += insideWord && character !== "’" ? 0.3 : run > 2 ? 0.4 : 0.9;
      continue;
    }
    // Accents come singly among plain letters; other scripts come in words of their own.
    const outOfPlace = latin ? run > 3 : isAsciiLetter(before) || isAsciiLetter(after);
    const capital = lower !== character;
    if (outOfPlace || (capital && isLowerCase(before))) continue;
    const alone = run === 1 && !(after >= "\x80") && !isAsciiLetter(before) && !isAsciiLetter(after);
    total += mark * (alone ? 0.85 : 1) * (capital && run > 1 ? 0.9 : 1);
  }
  return count ? (total - (text.match(MISSPELT)?.length ?? 0)) / count : 0;
}

/** Japanese, Chinese or Korean, if the sample is valid in one of their code pages and made of their characters. */
function doubleByteCodePage(sample: Buffer): string | undefined {
  // In Big5 the second byte of two characters in five is in the ASCII range; in the EUC family, never.
  const allHigh = /^([^\x80-\xff]|[\xa1-\xfe]{2})*$/.test(sample.toString("latin1"));
  const valid = DOUBLE_BYTE.filter(([codePage, fits]) => {
    const text = iconv.decode(sample, codePage);
    if ((codePage === "big5" && allHigh) || /[a-z][\x80-\uffff][a-z]/i.test(text)) return false;
    return fits(text.replace(/[^\x80-\uffff]/g, ""));
  }).map(([codePage]) => codePage);
  // chardet needs a page of text before it counts frequent characters.
  const page = Buffer.alloc(Math.ceil(SAMPLE_BYTES / sample.length) * sample.length, sample);
  const ranked = valid.length > 1 ? analyse(page).map((match) => match.name.toLowerCase()) : valid;
  return ranked.find((name) => valid.includes(name)) ?? valid[0];
}

/**
 * The likeliest code page for some words, each a string of bytes. Models and price lists hold too few words for
 * chardet's statistics of prose, so single-byte code pages are judged by the alphabet that the words would spell.
 */
export function guessCodePage(words: string[]): string {
  let joined = "";
  for (const word of words) {
    if (joined.length > SAMPLE_BYTES) break;
    joined += `${word.slice(0, SAMPLE_BYTES)} `;
  }
  const sample = Buffer.from(joined, "latin1");
  let best = { codePage: LANGUAGES[0].codePage, score: 0 };
  for (const language of LANGUAGES) {
    // The commonest code page wins unless another scores clearly more.
    const handicap = language.codePage === LANGUAGES[0].codePage ? 0 : 0.06;
    const score = plausibility(iconv.decode(sample, language.codePage), language) - handicap;
    if (score > best.score) best = { codePage: language.codePage, score };
  }
  return (best.score < CONVINCING && doubleByteCodePage(sample)) || best.codePage;
}
