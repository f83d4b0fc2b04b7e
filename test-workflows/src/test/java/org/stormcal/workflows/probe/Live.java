package org.stormcal.workflows.probe;

import java.beans.Expression;
import java.util.ArrayList;
import java.util.List;

/**
 * An object or class of the running KNIME, called by name. KNIME's workflow API is not on Maven
 * Central, so the probe cannot be compiled against it.
 */
record Live(Object value) {
  static Live type(String name) throws ClassNotFoundException {
    return new Live(Class.forName(name));
  }

  /** Calls a method; on a class, a static method or the constructor "new". */
  Live call(String method, Object... arguments) throws Exception {
    Object[] plain = arguments.clone();
    for (int i = 0; i < plain.length; i++) {
      plain[i] = plain[i] instanceof Live live ? live.value : plain[i];
    }
    return new Live(new Expression(value, method, plain).getValue());
  }

  Live constant(String name) throws ReflectiveOperationException {
    return new Live(((Class<?>) value).getField(name).get(null));
  }

  List<Live> elements() {
    List<Live> all = new ArrayList<>();
    ((Iterable<?>) value).forEach(each -> all.add(new Live(each)));
    return all;
  }

  boolean isTrue() {
    return (Boolean) value;
  }

  int asInt() {
    return (Integer) value;
  }

  @Override
  public String toString() {
    return String.valueOf(value);
  }
}
