// A small course with a library, for the tests of the playground.

export const COURSE = {
  "agda-dir/libraries": "$HOME/base/base.agda-lib\n",
  "base/base.agda-lib": "name: base\ninclude: src\nflags: --safe --termination-depth=2\n",
  "base/src/Base/Cong.agda": `module Base.Cong where
open import Agda.Builtin.Equality public
cong : {A B : Set} (f : A → B) {x y : A} → x ≡ y → f x ≡ f y
cong f refl = refl
`,
  "base/src/Base/Nat.agda": `module Base.Nat where
open import Agda.Builtin.Nat public
open import Base.Cong public
`,
  "base/src/Base/Unused.agda": "module Base.Unused where\n",
  "course/course.agda-lib": "depend: base\ninclude: .\nflags: --safe\n",
  "course/Plain.agda": "module Plain where\n\ndata One : Set where\n  one : One\n",
  "course/Week/One.lagda.md": `# Week 𝟙

\`\`\`agda
module Week.One where
open import Base.Nat

plus-zero : (n : Nat) → n + 0 ≡ n
plus-zero zero = refl
plus-zero (suc n) = {!!}
\`\`\`
`,
};

export const COURSE_FILES = ["course/Plain.agda", "course/Week/One.lagda.md"];
