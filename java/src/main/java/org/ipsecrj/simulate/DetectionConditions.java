package org.ipsecrj.simulate;

/**
 * What decides detection in one session at one box point.
 *
 * @param kernels the hazards
 * @param nontarget NT by occasion and detector; unused without interference
 * @param traits picks the level of each trait, in each group; null for the group itself
 * @param missing the chance that each trait goes unrecorded
 * @param losses for each occasion and then group, the chance that an animal detected is removed;
 *     null for none
 */
record DetectionConditions(Kernels kernels, double[][] nontarget, AliasTable[][] traits,
    double[] missing, double[][] losses) {
}
