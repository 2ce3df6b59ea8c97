package org.heteroclinic.formats.internal.cells;

/** What the owner of a file can state about it. */
public enum TableOption {
    LOTKA_VOLTERRA("state the minus sign"),
    GLV("state the plus sign"),
    LONG("state that it is long"),
    GROWTH("state the growth rates"),
    SECOND("state the second table"),
    CONVENTION("state the convention"),
    SHEET("state the sheet"),
    VARIABLE("state the variable"),
    CELLS("state the cells"),
    LABELS("state the labels"),
    DIAGONAL("state the diagonal"),
    DECIMAL_MARK("state the decimal mark"),
    ENCODING("state its encoding"),
    POPULATION("declare them a population"),
    SPECIES("declare it a species");

    /** How a front end names the options in messages. */
    public interface Wording {
        /** For Java, whose methods are named by the requests themselves. */
        Wording NONE = (option, value) -> "";

        /** Returns an option as the user writes it, with a value unless that is empty. */
        String name(TableOption option, String value);

        default String name(TableOption option) {
            return name(option, "");
        }

        /** Returns the words that ask for an option. */
        default String ask(TableOption option) {
            return option.request + (name(option).isEmpty() ? "" : " (" + name(option) + ")");
        }
    }

    private final String request;

    TableOption(String request) {
        this.request = request;
    }

    /** Tells whether it takes no value. */
    public boolean isFlag() {
        return this == LOTKA_VOLTERRA || this == GLV || this == LONG;
    }
}
