/** JMH benchmarks of the library's warm speed. {@code tools/benchmarks/compare.py} runs them beside the baselines. */
@NullMarked
package org.heteroclinic.benchmarks;

import org.jspecify.annotations.NullMarked;
