;;; lacuna-input.el --- Type Agda's symbols with backslash sequences  -*- lexical-binding: t -*-

;; SPDX-License-Identifier: MIT

;;; Commentary:

;; The input method "Lacuna": the sequences of Emacs's TeX method, and the
;; short ones that Agda programmers expect.  Every sequence starts with a
;; backslash, so that an underscore or a caret is typed as usual.

;;; Code:

(require 'cl-lib)
(require 'quail)

(defcustom lacuna-input-translations nil
  "Further sequences, which override the built-in ones.
Each is the keys after the backslash, then the text to insert.  After a change,
run `lacuna-input-setup'."
  :type '(alist :key-type string :value-type string)
  :group 'lacuna)

(defconst lacuna-input--symbols
  '(;; Arrows
    "to → -> → => ⇒ --> ⟶ ==> ⟹ ->> ↠ ->n ↛ =>n ⇏ -o ⊸ r-o ⊸ r2 ⇉ r3 ⇛ r-3 ⇶ dz ↯"
    "<- ← <-- ⟵ <-n ↚ <-> ↔ <--> ⟷ <->n ↮ <=> ⇔ <=>n ⇎ ll- ↞ rr- ↠ uu- ↟ dd- ↡"
    "l-r- ⇆ r-l- ⇄ u-d- ⇅ d-u- ⇵ r →⇒⇉↣↠↦⟶⇛⇝↪⇀ l ←⇐⇇↢↞↤⟵⇚⇜↩↼ lr ↔⇔⇄⟷⟺"
    "u ↑⇑ d ↓⇓ ud ↕⇕ ul ↖⇖ ur ↗⇗ dl ↙⇙ dr ↘⇘"
    ;; Equality and order
    "== ≡ ==n ≢ =n ≠ === ≣ ?= ≟ =? ≟ := ≔ =: ≕ =o ≗ .= ≐ =def ≝ ~ ∼ ~n ≁ ~~ ≈ ~~n ≉ ~~~ ≋"
    "~- ≃ ~-n ≄ ~= ≅ ~=n ≇ ~~- ≊ <= ≤ le ≤ <=n ≰ len ≰ >= ≥ ge ≥ >=n ≱ gen ≱ <n ≮ >n ≯"
    "<~ ≲ >~ ≳ sub ⊂ sup ⊃ sub= ⊆ sup= ⊇ sub=n ⊈ sup=n ⊉ squb ⊏ squp ⊐ squb= ⊑ squp= ⊒"
    "<~n ⋦ >~n ⋧ <~nn ≴ >~nn ≵ subn ⊄ supn ⊅ squb=n ⋢ squp=n ⋣ in ∈ inn ∉ ni ∋ nin ∌"
    "-~ ≂ :~ ∻ .=. ≑ (= ≘ and= ≙ or= ≚ *= ≛ t= ≜ def= ≝ m= ≞"
    "eq =∼≈≃≅≡≣≐≗≟ eqn ≠≁≉≄≇≢ leq ≤<≪≲≺≼⊂⊆⊏⊑ geq ≥>≫≳≻≽⊃⊇⊐⊒ leqn ≮≰⊀⊄⊈⋢ geqn ≯≱⊁⊅⊉⋣"
    ;; Logic
    "all ∀ ex ∃ exn ∄ neg ¬ and ∧ or ∨ And ⋀ Or ⋁ top ⊤ bot ⊥ 0 ∅ qed ∎ inf ∞"
    "|- ⊢ |-n ⊬ -| ⊣ |= ⊨ |=n ⊭ ||- ⊩ ||-n ⊮ ||= ⊫ ||=n ⊯ |||- ⊪"
    "entails ⊢⊣⊦⊧⊨⊩⊪⊫ member ∈∉∊∋∌∍ & ⅋ | ∣ |n ∤ || ∥ ||n ∦"
    ;; Operators
    ":: ∷ : ∶⦂ z: ⦂ x × o ∘ comp ∘ . ∙ .- ∸ .+ ∔ * ⋆ +- ± -: ∹ ; ⨾ z; ⨟"
    "::- ∺ C ∁ u. ⊍ U. ⨃ U+ ⨄ O. ⨀ O* ⍟ i ∩ un ∪ I ⋂ Un ⋃ u+ ⊎ uplus ⊎"
    "lub ⊔ glb ⊓ Lub ⨆ Glb ⨅ o+ ⊕ o- ⊝ o-- ⊖ ox ⊗ o. ⊙ o* ⊛ oo ⊚ o/ ⊘ o= ⊜ O+ ⨁ Ox ⨂"
    "b+ ⊞ b- ⊟ bx ⊠ b. ⊡ ++ ⧺ b ♭ # ♯ ell ℓ Gl- ƛ increment ∆ surd3 ∛ surd4 ∜"
    "union ∪⋃∨⋁⊔⨆⊎⨄ intersection ∩⋂∧⋀⊓⨅ join ⋈⋉⋊⋋⋌⨝ asterisk ⁎⁑⁂ angle ∟∠∡∢"
    ;; Punctuation
    "em — en – ... ⋯⋮⋰⋱ ' ′″‴⁗ '' ″ ''' ‴ ` ‵ ! ¡ ? ¿ !! ‼ ?? ⁇ !? ⁉ ?! ‽⁈"
    "tie ⁀ undertie ‿ brokenbar ¦ 8< ✂ ^a_ ª frac ¼½¾⅓⅔ bub • buw ◦ but ‣"
    ;; Shapes.  A b asks for the black one, and a w for the white.
    "t ◂◃▸▹▴▵▾▿ tb ◂▸▴▾ tw ◃▹▵▿ T ◀◁▶▷▲△▼▽ Tb ◀▶▲▼ Tw ◁▷△▽ di ◆◇◈ dib ◆ diw ◇ di. ◈"
    "sq ■□▣▢ sqb ■ sqw □ sq. ▣ sqo ▢ ci ●○◎◌◯ cib ● ciw ○ ci. ◎ ci.. ◌ ciO ◯"
    "re ▬▭▮▯ reb ▬▮ rew ▭▯ pa ▰▱ pab ▰ paw ▱ st ⋆✦✧✶✴✹★☆ st4 ✦✧ st6 ✶ st8 ✴ st12 ✹"
    ;; Lines and corners of boxes
    "--- ─│┌┐└┘├┤┬┴┼ --= ═║╔╗╚╝╠╣╦╩╬ --_ ━┃┏┓┗┛┣┫┳┻╋ --. ╌╎┄┆"
    ;; Combining marks, above and below
    "^-- \u0305 ^. \u0307 ^^ \u0302 ^~ \u0303 ^l- \u20d6 ^r- \u20d7 ^lr \u20e1"
    "_-- \u0332 _. \u0323 _^ \u032d _~ \u0330 _lr \u034d"
    ;; Brackets
    "< ⟨ > ⟩ << ⟪ >> ⟫ [[ ⟦ ]] ⟧ {{ ⦃ }} ⦄ (| ⦇ |) ⦈ (( ⦅ )) ⦆ <| ⦉ |> ⦊"
    "( (⟨⟦⟪⦃⦅〔【《「 ) )⟩⟧⟫⦄⦆〕】》」 (b ⟅ )b ⟆ lbag ⟅ rbag ⟆ c ⌜⌝⌞⌟⌈⌉⌊⌋ cu ⌜⌝⌈⌉ cl ⌞⌟⌊⌋"
    "cul ⌜ cur ⌝ cll ⌞ clr ⌟ cuL ⌈ cuR ⌉ clL ⌊ clR ⌋ \\ \\"
    ;; The common names of TeX, for the clients that lack Emacs's TeX method
    "alpha α beta β gamma γ delta δ epsilon ϵ zeta ζ eta η theta θ iota ι kappa κ lambda λ mu μ"
    "varepsilon ε nu ν xi ξ pi π rho ρ sigma σ tau τ upsilon υ phi ϕ varphi φ chi χ"
    "psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω"
    "rightarrow → leftarrow ← leftrightarrow ↔ Rightarrow ⇒ Leftarrow ⇐ Leftrightarrow ⇔"
    "mapsto ↦ uparrow ↑ downarrow ↓ forall ∀ exists ∃ lnot ¬ wedge ∧ vee ∨ vdash ⊢ models ⊧"
    "equiv ≡ ne ≠ neq ≠ approx ≈ sim ∼ simeq ≃ cong ≅ prec ≺ succ ≻ notin ∉"
    "subset ⊂ supset ⊃ subseteq ⊆ supseteq ⊇ cup ∪ cap ∩ sqcup ⊔ sqcap ⊓ emptyset ∅ infty ∞"
    "times × circ ∘ cdot · bullet • star ⋆ oplus ⊕ otimes ⊗ sum ∑ prod ∏ mid ∣ dagger †"
    "langle ⟨ rangle ⟩ lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉")
  "Sequences and their characters, in turn.  Of several, the first is the default.")

(defconst lacuna-input--series
  '(("G" "abgdezhiklmnxrstufcpo" "αβγδεζηικλμνξρστυφχψω")
    ("G" "ABGDEZHIKLMNXRSTUFCPO" "ΑΒΓΔΕΖΗΙΚΛΜΝΞΡΣΤΥΦΧΨΩ")
    ("Gt" "h" "θ")
    ("GT" "H" "Θ")
    ("^G" "bgdefc" "ᵝᵞᵟᵋᵠᵡ")
    ("^Gt" "h" "ᶿ")
    ("_G" "bgrfc" "ᵦᵧᵨᵩᵪ")
    ("bG" "gpGPS" "ℽℼℾℿ⅀")
    ("_" "0123456789+-=()aehijklmnoprstuvx" "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ")
    ("^" "0123456789+-=()" "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾")
    ("^" "abcdefghijklmnoprstuvwxyz" "ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ")
    ("^" "ABDEGHIJKLMNOPRTUVW" "ᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁⱽᵂ")
    ;; The letters that Unicode has outside its mathematical alphabets.
    ("b" "CHNPQRZ" "ℂℍℕℙℚℝℤ")
    ("Mi" "h" "ℎ")
    ("Mc" "BEFHILMRego" "ℬℰℱℋℐℒℳℛℯℊℴ")
    ("Mf" "CHIRZ" "ℭℌℑℜℨ"))
  "Each is a prefix, the keys that can follow it, and the character for each key.")

(defconst lacuna-input--arrows
  '(("-" . "←→↑↓↔↕↖↗↙↘") ("=" . "⇐⇒⇑⇓⇔⇕⇖⇗⇙⇘") ("==" . "⇚⇛⟰⟱") ("-2" . "⇇⇉⇈⇊")
    ("-|" . "↤↦↥↧ ↨") ("--" . "⟵⟶  ⟷") ("-n" . "↚↛  ↮") ("=n" . "⇍⇏  ⇎")
    ("~" . "↜↝  ↭") ("->" . "↢↣"))
  "Each is a shape, and its arrows for l, r, u, d, lr, ud, ul, ur, dl and dr.
The keys are the direction and then the shape.  A space stands for none.")

(defconst lacuna-input--ranges
  '(("die" ?⚀ ?⚅) ("note" ?♩ ?♬) ("integral" ?∫ ?∳) ("apl" ?⌶ ?⍺))
  "Each is a sequence, and the first and the last of its characters in Unicode.")

(defconst lacuna-input--alphabets
  '(("b" #x1D538 #x1D7D8) ("B" #x1D400 #x1D7CE) ("Mi" #x1D434) ("MI" #x1D468)
    ("Mc" #x1D49C) ("MC" #x1D4D0) ("Mf" #x1D504))
  "Each is a prefix, then its A, and its 0 if it has digits.")

(defun lacuna-input--rules-of (map keys)
  "Return (KEYS . TRANSLATION) for each rule in the Quail MAP that KEYS lead to."
  ;; Once it has been used, a vector of choices is paired with what was chosen.
  (let ((text (if (consp (car map)) (cdar map) (car map))))
    (append (pcase text
              ('nil nil)
              ;; After a choice, even of one, a digit would select instead of being typed.
              ((and `[,only] (guard (length= only 1))) (list (cons keys (aref only 0))))
              (_ (list (cons keys text))))
            (cl-loop for (key . rest) in (cdr map)
                     append (lacuna-input--rules-of rest (concat keys (string key)))))))

(defun lacuna-input--tex-rules ()
  "Return the rules of the TeX input method, without their backslashes."
  (unless (quail-package "TeX")
    (with-temp-buffer (load "quail/latin-ltx" nil t)))
  (cl-loop for (keys . text) in (lacuna-input--rules-of (nth 2 (quail-package "TeX")) "")
           when (string-match-p "\\`[\\_^]" keys)
           collect (cons (if (eq (aref keys 0) ?\\) (substring keys 1) keys) text)))

(defun lacuna-input--own-rules ()
  "Return the rules of the tables above, which the other clients share.
After a change of those, `npm run symbols' rewrites lacuna-symbols.json."
  (append
   (cl-loop for (prefix letter digit) in lacuna-input--alphabets
            append (cl-loop for key in (append (number-sequence ?A ?Z) (number-sequence ?a ?z))
                            for char from letter
                            collect (cons (concat prefix (string key)) char))
            when digit
            append (cl-loop for key from ?0 to ?9
                            for char from digit
                            collect (cons (concat prefix (string key)) char)))
   (cl-loop for (prefix keys chars) in lacuna-input--series
            append (cl-loop for key across keys
                            for char across chars
                            collect (cons (concat prefix (string key)) char)))
   (cl-loop for (shape . arrows) in lacuna-input--arrows
            append (cl-loop for direction in '("l" "r" "u" "d" "lr" "ud" "ul" "ur" "dl" "dr")
                            for arrow across arrows
                            unless (eq arrow ?\s)
                            collect (cons (concat direction shape) arrow)))
   (cl-loop for (keys first last) in lacuna-input--ranges
            collect (cons keys (concat (number-sequence first last))))
   ;; Numbers and letters in brackets and in circles
   '(("(0)" . ?⓪))
   (cl-loop for index below 20
            collect (cons (format "(%d)" (1+ index)) (string (+ ?⑴ index) (+ ?① index))))
   (cl-loop for index below 26
            collect (cons (format "(%c)" (+ ?a index))
                          (string (+ ?⒜ index) (+ ?Ⓐ index) (+ ?ⓐ index))))
   (cl-loop for (keys chars) on (mapcan #'split-string lacuna-input--symbols) by #'cddr
            collect (cons keys chars))))

(defun lacuna-input--rules ()
  "Return every rule as (KEYS . TRANSLATION).  A later one overrides an earlier."
  (append
   (lacuna-input--tex-rules)
   (lacuna-input--own-rules)
   (cl-loop for (keys . text) in lacuna-input-translations
            collect (cons keys (if (length= text 1) text (vector text))))))

(defun lacuna-input-setup ()
  "Define the input method from its tables and `lacuna-input-translations'."
  (interactive)
  (let ((rules (lacuna-input--rules)))
    ;; Defining a package selects it for the current buffer.
    (with-temp-buffer
      (quail-define-package
       "Lacuna" "UTF-8" "λ" t
       "Agda's symbols by backslash sequences, such as \\to, \\all, \\bN, \\Gl and \\_1.")
      (pcase-dolist (`(,keys . ,translation) rules)
        (quail-defrule (concat "\\" keys) translation "Lacuna")))))

(lacuna-input-setup)

(provide 'lacuna-input)

;;; lacuna-input.el ends here
