/**
 * Gambit's file format for games in normal form, read and written by {@link NfgFile}.
 *
 * <p>A file holds a title, the players, their strategies (counted or named) and a body. The body runs through the
 * profiles with the first player changing fastest. For each it gives either the payoff of every player, or the number
 * of an outcome from a list that comes first, where 0 stands for no payoff to anyone.
 */
@NullMarked
package org.heteroclinic.formats.nfg;

import org.jspecify.annotations.NullMarked;
