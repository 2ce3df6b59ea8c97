package org.heteroclinic.symbolic.internal.derive;

import java.util.List;
import java.util.Map;
import org.heteroclinic.core.game.GameFamily;
import org.heteroclinic.core.game.Parameter;
import org.jspecify.annotations.Nullable;

/** What the user has asked for, not yet checked against the family. */
public record Request(
        GameFamily family,
        Map<String, Double> values,
        Map<String, Parameter> ranges,
        @Nullable Map<String, Double> near,
        List<String> cycles) {}
