/** The macros and requests that are understood. Any other is reported. */

const names = (list: string): Set<string> => new Set(list.split(/\s+/));

export const ALTERNATING_FONTS = names("BI BR IB IR RB RI");

/** These print their arguments, or the lines up to their end. */
export const PRINTING = names("TH SH SS IP B I R SB SM BI BR IB IR RB RI MR OP SY UR UE MT ME TS TE T&");

/** These shape the text around them, and take no argument. */
export const PLAIN_LAYOUT = names("PP LP P br nf fi EX EE YS");

/** These shape the text around them, and take a measure. */
export const MEASURED_LAYOUT = names("TP TQ HP RS RE sp");

/** Breaks and fonts, and then settings of a typesetter that markdown leaves to its renderer. */
export const SETTINGS = names(`in ti ce bp ft
  PD UC AT DT IX ad na nh hy hw hc hla hlm hym hys ne ns rs ll lt po pl pn ps vs ls ss cs bd fam fp ftr ta tc lc
  ul cu ev lf fl tm tm1 tmc pc warn kern lg cp mso cflags gcolor fcolor defcolor`);

/** The rest of groff's requests, and the marks of its preprocessors. They are sound, and are not carried out here. */
const UNAPPLIED =
  names(`ab af aln ami ami1 asciify backtrace blm box boxa break brp c2 cc cf ch chop class close
  color composite continue da dei dei1 device devicem di dt ec ecr ecs em eo evc ex fc fchar fschar fspecial fzoom
  hcode hpf hpfa hpfcode it itc length lsm linetabs mc mk nm nn nroff nx open opena os output pev pi pm pnr psbb pso ptr
  pvs rchar rd rfschar rj rnn rt schar shc sizes so soquiet special spreadwarn sty substring sv sy tkf tl trf trin trnt
  troff uf unformat vpt warnscale wh write writec writem EQ EN PS PE`);

export function isUnapplied(name: string): boolean {
  return UNAPPLIED.has(name);
}

const CORE_MACROS = names("TH SH SS PP LP P TP IP HP RS RE B I SB SM BI BR IB IR RB RI TS TE");

export function isCoreMacro(name: string): boolean {
  return CORE_MACROS.has(name);
}

export function isLayout(name: string): boolean {
  return PLAIN_LAYOUT.has(name) || MEASURED_LAYOUT.has(name) || SETTINGS.has(name);
}

export function isKnown(name: string): boolean {
  return PRINTING.has(name) || isLayout(name);
}

/** Such as `4`, `-0.5i` and `\w'label'u+2n`. */
export function isMeasure(text: string): boolean {
  return /^(?:[-+(|]*(?:\.?\d[-+*/()\d.icpPmMnvu]*$|\\[wn])|$)/.test(text);
}

/** These settings take a measure or nothing. */
const WORDLESS_SETTINGS = names("in ti ce bp PD na nh hy ne ns rs ll ps vs ul cu");

/** Whether a setting has a word for an argument, as in `.in the end`, which formatters drop. */
export function startsLikeProse(name: string, argument: string): boolean {
  return WORDLESS_SETTINGS.has(name) && /^\p{L}{2}/u.test(argument);
}

/** The macro that was meant by a name in the wrong letter case. A few such names are requests of their own. */
export function intendedName(name: string, rest: string): string {
  if (isKnown(name) && !/^(?:br|BR|ss)$/.test(name)) return name;
  const hasWords = !isMeasure(rest.split(" ", 1)[0] ?? "");
  if ((name === "br" && /[\s"]|\(\d/.test(rest.trim())) || (name === "ss" && hasWords))
    return name.toUpperCase();
  if (name === "br" || name === "ss") return name;
  // `.sy` runs a command.
  const candidates = name === "sy" || isUnapplied(name) ? [] : [name.toUpperCase(), name.toLowerCase()];
  if (name.toLowerCase() === "br") return rest === "" ? "br" : "BR";
  return candidates.find((candidate) => isKnown(candidate) && !(SETTINGS.has(candidate) && hasWords)) ?? name;
}
