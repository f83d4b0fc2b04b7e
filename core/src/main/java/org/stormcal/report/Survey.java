package org.stormcal.report;

import java.util.List;
import org.stormcal.assessment.MeterBalance;
import org.stormcal.assessment.Meters;
import org.stormcal.table.Table;

/**
 * What a report needs of the network to tell a survey meter by meter.
 *
 * @param shapes the points of each object, in order: {@code kind}, {@code object}, {@code x},
 *     {@code y} and {@code zone}; without rows there is no map
 */
public record Survey(Meters meters, List<MeterBalance> balance, Table shapes) {
  /** Returns a survey of which only the result tables are known. */
  public static Survey unknown() {
    return new Survey(Meters.unknown(), List.of(), Table.of());
  }
}
