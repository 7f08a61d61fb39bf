/** roff's named characters and predefined strings, with what mandoc prints for them on a UTF-8 terminal. */

function table(pairs: string): Map<string, string> {
  return new Map(
    pairs
      .trim()
      .split(/ {2}|\n/)
      .map((pair) => pair.split(" ") as [string, string]),
  );
}

const GLYPHS = table(`
ga \`  aq '  ti ~  ha ^  ba |  br │  ul _  ru _  rn ‾  bb ¦  sl /  rs \\  ci ○  bu •  dd ‡  dg †  lz ◊
sq □  ps ¶  sc §  lh ☜  rh ☞  at @  sh #  CR ↵  OK ✓  CL ♣  SP ♠  HE ♥  DI ♦  co ©  rg ®  tm ™  em —
en –  hy ‐  r! ¡  r? ¿  Bq „  bq ‚  lq “  rq ”  oq ‘  cq ’  dq "  Fo «  Fc »  fo ‹  fc ›  lB [  rB ]
lC {  rC }  la ⟨  ra ⟩  bv ⎪  braceex ⎪  bracketlefttp ⎡  bracketleftbt ⎣  bracketleftex ⎢
bracketrighttp ⎤  bracketrightbt ⎦  bracketrightex ⎥  lt ⎧  bracelefttp ⎧  lk ⎨  braceleftmid ⎨
lb ⎩  braceleftbt ⎩  braceleftex ⎪  rt ⎫  bracerighttp ⎫  rk ⎬  bracerightmid ⎬  rb ⎭
bracerightbt ⎭  bracerightex ⎪  parenlefttp ⎛  parenleftbt ⎝  parenleftex ⎜  parenrighttp ⎞
parenrightbt ⎠  parenrightex ⎟  <- ←  -> →  <> ↔  da ↓  ua ↑  va ↕  lA ⇐  rA ⇒  hA ⇔  uA ⇑  dA ⇓
vA ⇕  an ⎯  AN ∧  OR ∨  tno ¬  no ¬  te ∃  fa ∀  st ∋  tf ∴  3d ∴  or |  mi −  pl +  -+ ∓  t+- ±
+- ±  pc ·  tmu ×  mu ×  c* ⊗  c+ ⊕  tdi ÷  di ÷  f/ ⁄  ** ∗  <= ≤  >= ≥  << ≪  >> ≫  eq =  != ≠
== ≡  ne ≢  ap ∼  |= ≃  pt ∝  es ∅  mo ∈  nm ∉  sb ⊂  nb ⊄  sp ⊃  nc ⊅  ib ⊆  ip ⊇  ca ∩  cu ∪  /_ ∠
pp ⊥  is ∫  integral ∫  sum ∑  product ∏  coproduct ∐  gr ∇  sr √  sqrt √  lc ⌈  rc ⌉  lf ⌊  rf ⌋
if ∞  Ah ℵ  Im ℑ  Re ℜ  wp ℘  pd ∂  -h ℏ  hbar ℏ  12 ½  14 ¼  34 ¾  18 ⅛  38 ⅜  58 ⅝  78 ⅞  S1 ¹
S2 ²  S3 ³  ff ﬀ  fi ﬁ  fl ﬂ  Fi ﬃ  Fl ﬄ  AE Æ  ae æ  OE Œ  oe œ  ss ß  IJ Ĳ  ij ĳ  a" ˝  a- ¯  a. ˙
a^ ^  aa ´  ab ˘  ac ¸  ad ¨  ah ˇ  ao ˚  ho ˛  :A Ä  :E Ë  :I Ï  :O Ö  :U Ü  :a ä  :e ë  :i ï  :o ö
:u ü  :y ÿ  ^A Â  ^E Ê  ^I Î  ^O Ô  ^U Û  ^a â  ^e ê  ^i î  ^o ô  ^u û  ,C Ç  ,c ç  /L Ł  /l ł  /O Ø
/o ø  oA Å  oa å  -D Ð  Sd ð  TP Þ  Tp þ  .i ı  .j ȷ  Do $  ct ¢  Eu €  eu €  Ye ¥  Po £  Cs ¤  Fn ƒ
de °  %0 ‰  fm ′  sd ″  mc µ  Of ª  Om º  *A Α  *B Β  *G Γ  *D Δ  *E Ε  *Z Ζ  *Y Η  *H Θ  *I Ι  *K Κ
*L Λ  *M Μ  *N Ν  *C Ξ  *O Ο  *P Π  *R Ρ  *S Σ  *T Τ  *U Υ  *F Φ  *X Χ  *Q Ψ  *W Ω  *a α  *b β  *g γ
*d δ  *e ε  *z ζ  *y η  *h θ  *i ι  *k κ  *l λ  *m μ  *n ν  *c ξ  *o ο  *p π  *r ρ  *s σ  *t τ  *u υ
*f ϕ  *x χ  *q ψ  *w ω  +h ϑ  +f φ  +p ϖ  +e ϵ  ts ς  'A Á  'E É  'I Í  'O Ó  'U Ú  'Y Ý  'a á  'e é
'i í  'o ó  'u ú  'y ý  \`A À  \`E È  \`I Ì  \`O Ò  \`U Ù  \`a à  \`e è  \`i ì  \`o ò  \`u ù
~A Ã  ~N Ñ  ~O Õ  ~a ã  ~n ñ  ~o õ  a~ ~  ~~ ≈  ~= ≈  =~ ≅  :Y Ÿ  vS Š  vs š  vZ Ž  vz ž
'C Ć  'c ć  md ⋅
`);

export const PREDEFINED_STRINGS = table(`
Ba |  Ne ≠  Ge ≥  Le ≤  Gt >  Lt <  Pm ±  If infinity  Pi pi  Na NaN  Am &  R ®  Tm (Tm)  q "  Rq ”  Lq “
lp (  rp )  lq “  rq ”  ua ↑  va ↕  <= ≤  >= ≥  aa ´  ga \`  Px POSIX  Ai ANSI
`).set("S", "");

function character(code: number): string | undefined {
  const isPrintable = code >= 32 && code <= 0x10ffff && (code < 127 || code >= 160);
  return isPrintable && (code < 0xd800 || code > 0xdfff) ? String.fromCodePoint(code) : undefined;
}

/** The character of `\(em`, `\[em]`, `\[u00E9]`, `\[u0065_0301]` or `\[char65]`. */
export function glyph(name: string): string | undefined {
  if (/^char\d{1,3}$/.test(name)) return character(Number(name.slice(4)));
  if (!/^u[\dA-F]{4,6}(?:_[\dA-F]{4,6}){0,8}$/i.test(name)) return GLYPHS.get(name);
  const parts = name
    .slice(1)
    .split("_")
    .map((digits) => character(Number.parseInt(digits, 16)));
  return parts.includes(undefined) ? undefined : parts.join("");
}
