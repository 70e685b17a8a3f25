package org.quadrant.engine.search;

import java.util.List;
import org.quadrant.engine.tree.Tree;

/** What a search of a whole large tree leaves to its regions, since it would grow with the square of the species. */
public interface LocalLooks {
    /** Returns a first tree, without a full matrix. */
    Tree start();

    /** Returns the codes of some trees, each with up to one far regraft in every region of this one. */
    List<int[]> farRegrafts(Tree binary);
}
