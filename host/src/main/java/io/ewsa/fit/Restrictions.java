package io.ewsa.fit;

import io.ewsa.kernel.formula.Variables;
import io.ewsa.kernel.math.Box;
import io.ewsa.problem.Criterion;
import java.util.List;

/**
 * What restricts a fit's parameters.
 *
 * @param box of the parameters themselves, and not of their logarithms
 * @param criteria formulas and lambdas; a family stands once for each member
 */
public record Restrictions(
    Box box, List<String> names, Variables variables, List<Criterion> criteria) {}
