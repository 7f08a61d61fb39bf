import { namesOf } from "../../document/page.js";
import { type CType, spell } from "../../facts/c/types.js";
import type { Headers } from "../../facts/headers.js";
import { type FunctionDeclaration, functionsIn } from "../../facts/page-code.js";
import { signaturesOf } from "../../facts/wrappers.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";
import { cite, related } from "./both-sides.js";
import { headersFor, sectionsOf, writtenSynopsisOf } from "./code-blocks.js";
import { excerptOf } from "./excerpt.js";

const HEADING = /^(?:RETURN(?:ED)? ?(?:VALUES?|CODES?)|RETURNS?)$/;
const MAX_SENTENCES = 40;

/** The whole of a section that says so in a word. */
const JUST_NOTHING =
  /^\s*(?:none|nothing|void|n\/a|(?:there is )?no (?:return(?:ed)? )?values?|(?:nothing|none|no (?:value|result)s?) (?:is|are) returned(?: by (?:this|these|the) \w+)?)(?: \(void\))?\.?\s*$/i;
const NOTHING =
  /\b(?:returns? (?:nothing|no (?:value|result)s?|void(?! ?\*| pointer))|(?:do(?:es)? not|do(?:es)?n.t) (?:return (?:anything|(?:a|any) (?:value|result)s?)|have a return value)|ha(?:s|ve) no return value)(?=$|[.,;]| and\b| to (?:the|its) caller)/i;
const VALUE = String.raw`(?:-?\d+|[Zz]ero|[Nn]on-?zero|NULL|true|false|(?:[Aa]n?|[Tt]he) (?:new )?(?:pointer|handle|(?:non-?)?negative|positive|(?:error|status) code|(?:number|length|size) of|value (?:of )?-?\d+)|[A-Z]+_[A-Z_]+)`;
const SOMETHING = new RegExp(
  String.raw`\b[Rr]eturns? ${VALUE}(?!\w)|\b[Rr]eturns? [^,;]{1,60} on success|^${VALUE}(?!\w).{0,60}? (?:(?:up)?on|for|if) (?:succe|fail|error)|^(?:On|Upon|If) success(?:ful(?: completion)?)?,? ${VALUE}[^,;]{0,60} is returned`,
);
/** The sentence is about some cases only, or about a value that is handed back in another way. */
const CONDITION = /\b(?:if|when|unless|except|otherwise|other|on (?:failure|error)|in case)\b/i;
const OTHERWISE =
  /\b(?:callback|handler|through|via|used to|formerly|previous|earlier|older|before|prior|until|versions?)\b|\bin \*|\bin(?:to)? (?:the )?\S+ (?:parameter|argument|field|member)/i;
/** What may stand before the verb where the sentence is about the page's own function, but does not name it. */
const OWN_SUBJECT =
  /^(?:(?:up)?on [\w ]{1,24},? )?(?:it|they|(?:this|these|the|both|all)(?: of these)?(?: (?:function|macro|call|routine)s?)?)? ?(?:always |will |shall )?$/i;

function isVoid(type: CType | undefined, headers: Headers | undefined): boolean | undefined {
  if (type?.kind !== "named") return type && false;
  if (type.name === "void" || /^VOID$|_VOID$/.test(type.name)) return true;
  const [typedef] = headers?.declarationsOf(type.name, "typedef") ?? [];
  return typedef?.type.kind === "named" && typedef.type.name === "void";
}

/** What a sentence says is returned, and where its verb stands. */
function claimIn(sentence: string): { isNothing: boolean; index: number } | undefined {
  if (OTHERWISE.test(sentence)) return undefined;
  const nothing = NOTHING.exec(sentence);
  if (nothing) return CONDITION.test(sentence) ? undefined : { isNothing: true, index: nothing.index };
  const something = SOMETHING.exec(sentence);
  return something ? { isNothing: false, index: something.index } : undefined;
}

/** The functions that the words before a verb name. Undefined where they stand for all of the page's. */
function subjectsIn(
  words: string,
  functions: readonly FunctionDeclaration[],
): FunctionDeclaration[] | undefined {
  if (OWN_SUBJECT.test(words)) return undefined;
  const list =
    /(?:\w+(?: ?\(\w*\))?(?:,? and |,? or |, ))*\w+(?: ?\(\w*\))?(?: functions?| macros?)? ?(?:always |will |shall )?$/.exec(
      words.slice(-400),
    );
  const names = new Set(list?.[0].match(/\w+/g));
  return functions.filter(({ name }) => names.has(name));
}

export const returnValueMismatch: Rule = {
  name: "return-value-mismatch",
  severity: "warning",
  needs: ["whole-page"],
  reason:
    "A reader who is told that nothing is returned does not check for errors, and one who is told the reverse cannot.",
  looksBeyondPage: true,
  *check(page, _options, neighbours) {
    const section = sectionsOf(page).find(({ title }) => HEADING.test(title));
    if (!section) return;
    const headers = headersFor(page, neighbours);
    const code = writtenSynopsisOf(page, headers);
    const functions = functionsIn(code);
    if (functions.length === 0) return;
    const prose = excerptOf(
      page,
      section.leaves.filter(({ block }) => block.kind !== "verbatim"),
    );
    const hasVoid = functions.some(({ type }) => isVoid(type.returns, headers));
    if (!hasVoid && !/\b(?:no|not|none|nothing|void)\b|n.t\b|n\/a/i.test(prose.text)) return;
    const told = new Set<string>();
    const sentences = [...prose.text.slice(0, 10_000).matchAll(/\S.*?(?:\.(?=\s)|(?=\n\n))/gs)].slice(
      0,
      MAX_SENTENCES,
    );
    for (const [number, { 0: written, index: at }] of sentences.entries()) {
      const sentence = written.replace(/\s+/g, " ");
      const isWord = number === 0 && JUST_NOTHING.test(sentence);
      const claim = isWord ? { isNothing: true, index: 0 } : claimIn(sentence);
      if (!claim) continue;
      const named = subjectsIn(sentence.slice(0, claim.index), functions);
      // Later, "it" may be anything that was spoken of.
      if (!named && number > 0) continue;
      const isWrong = ({ type }: FunctionDeclaration): boolean =>
        isVoid(type.returns, headers) === !claim.isNothing;
      // A sentence on a page of several functions need only suit one of them.
      const wrong =
        named?.filter(isWrong) ??
        (functions.every(isWrong)
          ? functions.filter(({ name }) => functions.length === 1 || namesOf(page).includes(name)).slice(0, 1)
          : []);
      for (const { name, type, nameAt } of wrong) {
        const forms = headers ? signaturesOf(name, headers) : [];
        // If the header sides with the text, the prototype is what is wrong, and that is said elsewhere.
        if (told.has(name) || forms.some((form) => isVoid(form.type.returns, headers) === claim.isNothing))
          continue;
        told.add(name);
        const place = forms.find((form) => form.type.returns)?.place;
        const other = place
          ? `in ${cite(place)}`
          : `in its prototype on line ${code.file.locate(nameAt).line}`;
        yield {
          ...prose.locate(at),
          subject: `${name} ${claim.isNothing ? "nothing" : "a value"}`,
          message: `${section.title} says that ${quote(name)} returns ${claim.isNothing ? "nothing" : "a value"}, but ${other} it returns ${quote(spell(type.returns))}.`,
          related: place && related(place),
        };
      }
    }
  },
};
