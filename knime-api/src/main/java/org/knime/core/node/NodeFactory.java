package org.knime.core.node;

public abstract class NodeFactory {
  public enum NodeType {
    Source,
    Sink,
    Learner,
    Predictor,
    Manipulator,
    Visualizer,
    Other
  }
}
