import type { Rule } from "../rule.js";
import { doubleSpace } from "./double-space.js";
import { cd2nroffHeader } from "./header.js";
import { cd2nroffHyphen } from "./hyphen.js";
import { cd2nroffLook } from "./look.js";
import { cd2nroffLostText } from "./lost-text.js";
import { cd2nroffMarkdown } from "./markdown.js";
import { unescapedAngle } from "./unescaped-angle.js";

export const CD2NROFF_RULES: readonly Rule[] = [
  cd2nroffHeader,
  unescapedAngle,
  doubleSpace,
  cd2nroffLostText,
  cd2nroffMarkdown,
  cd2nroffLook,
  cd2nroffHyphen,
];
