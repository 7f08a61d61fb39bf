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
  ul cu ev nr rr rm lf fl tm tm1 tmc pc warn kern lg cp mso cflags gcolor fcolor defcolor`);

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
  const candidates = name === "sy" ? [] : [name.toUpperCase(), name.toLowerCase()];
  if (name.toLowerCase() === "br") return rest === "" ? "br" : "BR";
  return candidates.find((candidate) => isKnown(candidate) && !(SETTINGS.has(candidate) && hasWords)) ?? name;
}
