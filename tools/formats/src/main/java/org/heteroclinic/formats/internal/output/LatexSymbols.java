package org.heteroclinic.formats.internal.output;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** How pdfLaTeX, with no package, sets the characters beyond ASCII. */
final class LatexSymbols {
    /** Each character, followed by its source in maths mode. */
    private static final String MATHS = """
            α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ζ\\zeta η\\eta θ\\theta ι\\iota κ\\kappa λ\\lambda μ\\mu ν\\nu
            ξ\\xi οo π\\pi ρ\\rho ς\\varsigma σ\\sigma τ\\tau υ\\upsilon φ\\varphi χ\\chi ψ\\psi ω\\omega
            ϵ\\epsilon ϑ\\vartheta ϖ\\varpi ϱ\\varrho ϕ\\phi µ\\mu ℓ\\ell ∆\\Delta
            Γ\\Gamma Δ\\Delta Θ\\Theta Λ\\Lambda Ξ\\Xi Π\\Pi Σ\\Sigma Υ\\Upsilon Φ\\Phi Ψ\\Psi Ω\\Omega
            ′' ″'' ‴''' ʹ' °^\\circ ⁰^0 ¹^1 ²^2 ³^3 ⁴^4 ⁵^5 ⁶^6 ⁷^7 ⁸^8 ⁹^9 ⁺^+ ⁻^- ⁽^( ⁾^) ⁱ^i ⁿ^n
            ₀_0 ₁_1 ₂_2 ₃_3 ₄_4 ₅_5 ₆_6 ₇_7 ₈_8 ₉_9 ₊_+ ₋_- ₍_( ₎_) ₐ_a ₑ_e ᵢ_i ⱼ_j ₖ_k ₘ_m ₙ_n ₜ_t ₓ_x
            −- ±\\pm ∓\\mp ×\\times ÷\\div ·\\cdot ⋅\\cdot ∗* ≤\\leq ≥\\geq ≠\\neq ≈\\approx ≡\\equiv ∼\\sim ≪\\ll ≫\\gg
            ∞\\infty ∂\\partial √\\surd ∅\\emptyset ∈\\in ∩\\cap ∪\\cup ¬\\neg ∧\\wedge ∨\\vee
            →\\to ←\\gets ↔\\leftrightarrow ↑\\uparrow ↓\\downarrow ⇒\\Rightarrow
            """;

    /** LaTeX has no commands for the Greek capitals that look like Latin ones. */
    private static final String GREEK = "ΑΒΕΖΗΙΚΜΝΟΡΤΧ";

    private static final String LATIN = "ABEZHIKMNOPTX";

    /** What LaTeX reads as it is: most Latin letters with accents, and some punctuation. */
    private static final String READ = "[\\u00A0-žȘ-ț‐-—‘’“”†‡•…‰€™&&[^«»ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų]]";

    private static final Map<Integer, String> SOURCES = new HashMap<>();

    static {
        for (String entry : MATHS.strip().split("\\s+", -1)) {
            SOURCES.put(entry.codePointAt(0), "$" + entry.substring(1) + "$");
        }
        for (int i = 0; i < GREEK.length(); i++) {
            SOURCES.put(GREEK.codePointAt(i), LATIN.substring(i, i + 1));
        }
    }

    private LatexSymbols() {}

    /** Returns the source for text mode, if LaTeX has the character. */
    static Optional<String> source(int character) {
        return Optional.ofNullable(SOURCES.get(character))
                .or(() -> Optional.of(Character.toString(character)).filter(text -> text.matches(READ)));
    }
}
