package org.knime.node.parameters.updates;

public interface EffectPredicateProvider {
  EffectPredicate init(PredicateInitializer initializer);

  interface PredicateInitializer {
    BooleanReference getBoolean(Class<? extends ParameterReference<Boolean>> reference);

    <E extends Enum<E>> EnumReference<E> getEnum(Class<? extends ParameterReference<E>> reference);

    interface BooleanReference {
      EffectPredicate isTrue();
    }

    @SuppressWarnings("unchecked")
    interface EnumReference<E extends Enum<E>> {
      EffectPredicate isOneOf(E... values);
    }
  }
}
