package org.stormcal.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.osgi.launch.EquinoxFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.launch.Framework;

class InstallationIT {
  @TempDir static Path folder;

  @BeforeAll
  static void installFromTheZip() throws Exception {
    P2.Result result = P2.install(folder, "5.8.0");
    assertThat(result.status()).as(result.output()).isZero();
  }

  @Test
  void directorInstallsTheFeatureAndUnpacksTheBundle() throws Exception {
    assertThat(installed("features", "org.stormcal.knime.feature_").resolve("feature.xml"))
        .isRegularFile();
    assertThat(installed("plugins", "org.stormcal.knime_").resolve("plugin.xml")).isRegularFile();
  }

  @Test
  void directorRefusesAnOlderKnime(@TempDir Path older) throws Exception {
    P2.Result result = P2.install(older, "5.7.0");
    assertThat(result.status()).isNotZero();
    assertThat(result.output()).containsPattern("org\\.knime\\.\\S+ \\[5\\.8\\.0,6\\.0\\.0\\)");
  }

  @Test
  void installedBundleRunsSwmmUnderEquinox() throws Exception {
    assertThatThrownBy(() -> Class.forName("org.stormcal.run.SwmmRunner"))
        .as("core is only inside the bundle")
        .isInstanceOf(ClassNotFoundException.class);
    Framework equinox =
        new EquinoxFactory()
            .newFramework(
                Map.of("org.osgi.framework.storage", folder.resolve("equinox").toString()));
    equinox.start();
    try {
      BundleContext context = equinox.getBundleContext();
      for (Path standIn : Site.standIns(folder.resolve("stand-ins"), "5.8.0")) {
        context.installBundle(standIn.toUri().toString());
      }
      Bundle bundle =
          context.installBundle("reference:file:" + installed("plugins", "org.stormcal.knime_"));
      bundle.start();
      // Rain of 36 mm/h for two hours on a sealed hectare ends in a steady 100 L/s.
      assertThat(flow(bundle))
          .hasSize(24)
          .satisfies(flow -> assertThat(flow[22]).isCloseTo(100, within(0.5)));
    } finally {
      equinox.stop();
      equinox.waitForStop(10_000);
    }
  }

  private static double[] flow(Bundle bundle) throws Exception {
    Path model = Path.of(InstallationIT.class.getResource("sealed-hectare.inp").toURI());
    Class<?> kind = bundle.loadClass("org.stormcal.swmm.ObjectKind");
    Object request =
        bundle
            .loadClass("org.stormcal.swmm.SeriesRequest")
            .getConstructors()[0]
            .newInstance("flow", model, kind.getField("SUBCATCHMENT").get(null), "roof", "");
    Object settings =
        call(
            call(bundle.loadClass("org.stormcal.run.RunnerSettings"), "of", List.of(request)),
            "withStore",
            folder.resolve("store"));
    Class<?> csv = bundle.loadClass("org.stormcal.table.Csv");
    Object parameters =
        call(
            csv,
            "read",
            Files.writeString(
                folder.resolve("parameters.csv"), "name,lower,upper\nwidth,0.5,1.5\n"));
    Object design =
        call(csv, "read", Files.writeString(folder.resolve("design.csv"), "run,width\n1,1.2\n"));
    Object monitor = call(bundle.loadClass("org.stormcal.task.Monitor"), "silent");
    try (var runner =
        (AutoCloseable)
            call(
                bundle.loadClass("org.stormcal.run.SwmmRunner"),
                "open",
                parameters,
                settings,
                monitor)) {
      return (double[])
          call(call(call(runner, "run", design, monitor), "series"), "numbers", "value");
    }
  }

  /** Calls a method of an object, or a static one of a class. */
  private static Object call(Object target, String name, Object... arguments) throws Exception {
    Class<?> type = target instanceof Class<?> named ? named : target.getClass();
    return Stream.of(type.getMethods())
        .filter(
            method ->
                method.getName().equals(name) && method.getParameterCount() == arguments.length)
        .findFirst()
        .orElseThrow()
        .invoke(target, arguments);
  }

  private static Path installed(String kind, String prefix) throws IOException {
    try (Stream<Path> entries = Files.list(folder.resolve("knime").resolve(kind))) {
      return entries
          .filter(entry -> entry.getFileName().toString().startsWith(prefix))
          .findFirst()
          .orElseThrow();
    }
  }
}
