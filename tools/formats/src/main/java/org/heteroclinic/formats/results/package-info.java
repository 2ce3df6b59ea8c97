/**
 * Results as JSON for programs, CSV for tables, LaTeX for papers and DOT for Graphviz.
 *
 * <pre>{@code
 * GameReport report = StabilityAnalyzer.forGame(game);
 * OutputFile.writeText(Path.of("report.json"), out -> Json.write(report, out));
 * }</pre>
 *
 * <p>Every method writes to a {@link java.io.Writer}, which it leaves open; all but the CSV consumers flush it. Lines end in a line feed, numbers do not
 * depend on the locale, and the names that a user gave stay plain text in each format.
 */
@NullMarked
package org.heteroclinic.formats.results;

import org.jspecify.annotations.NullMarked;
