package org.knime.node.parameters.widget.choices;

import java.util.List;
import org.knime.node.parameters.NodeParametersInput;

public interface StringChoicesProvider extends ChoicesStateProvider<StringChoice> {
  @Override
  default void init(StateProviderInitializer initializer) {}

  @Override
  List<StringChoice> computeState(NodeParametersInput input);
}
