package org.quadrant.engine.support;

import java.math.BigInteger;

/**
 * The statistics of the branch above a node. With L and R the node's children, S its sister and O the rest, the
 * topologies are LR|SO, RS|LO and RO|LS.
 *
 * @param sister the node whose species are S
 * @param quartets the product of the four groups' sizes, in individuals
 */
public record BranchCounts(QuartetFrequencies frequencies, int sister, BigInteger quartets) {}
