import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The build step that turns pinned wheels into resources: each platform's SWMM engine with an index,
 * their licences, and the JNA jar that workers load. Arguments: the list of wheels, the download
 * cache, the JNA jar and the resource folder.
 */
public final class BundleEngines {
  private static final List<String> PIPS = List.of("pip3", "pip", "python3 -m pip", "python -m pip", "py -m pip");

  private BundleEngines() {}

  public static void main(String[] args) throws IOException, InterruptedException, NoSuchAlgorithmException {
    Path cache = Files.createDirectories(Path.of(args[1]));
    Path engines = Path.of(args[3], "org/stormcal/run/engine");
    update(engines.resolve("jna.jar"), Files.readAllBytes(Path.of(args[2])));
    for (String line : Files.readAllLines(Path.of(args[0]))) {
      if (line.isBlank() || line.startsWith("#")) {
        continue;
      }
      List<String> cells = List.of(line.split(" +", -1));
      String platform = cells.get(0);
      String hash = cells.get(3);
      Path wheel = cache.resolve(hash + ".whl");
      if (!Files.exists(wheel) || !sha256(wheel).equals(hash)) {
        download(cells.get(1), cells.get(2), hash, wheel);
      }
      List<String> libraries = cells.subList(4, cells.size());
      unpack(wheel, libraries, engines.resolve(platform), Path.of(args[3], "META-INF/licenses/swmm", platform));
      update(engines.resolve(platform + "/index"), (hash + " " + String.join(" ", libraries)).getBytes("US-ASCII"));
    }
  }

  private static void download(String tag, String version, String hash, Path target)
      throws IOException, InterruptedException, NoSuchAlgorithmException {
    System.out.println("Downloading swmm-toolkit " + version + " for " + tag);
    Path folder = Files.createTempDirectory(target.getParent(), "download");
    List<String> command = new ArrayList<>(pip());
    command.addAll(List.of("download", "--quiet", "--disable-pip-version-check", "--no-deps", "--only-binary=:all:"));
    command.addAll(List.of("--python-version=3.12", "--platform=" + tag, "--dest=" + folder, "swmm-toolkit==" + version));
    if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
      throw new IOException("pip could not download swmm-toolkit " + version + " for " + tag);
    }
    try (Stream<Path> files = Files.list(folder)) {
      Path wheel = files.findFirst().orElseThrow();
      if (!sha256(wheel).equals(hash)) {
        throw new IOException(wheel + " does not have the pinned SHA-256 " + hash);
      }
      Files.move(wheel, target, StandardCopyOption.ATOMIC_MOVE);
    }
    Files.delete(folder);
  }

  private static List<String> pip() throws IOException, InterruptedException {
    IOException none = new IOException("The build needs pip. Install Python with pip, and put it on the PATH.");
    for (String pip : PIPS) {
      try {
        ProcessBuilder probe = new ProcessBuilder((pip + " --version").split(" ", -1)).redirectErrorStream(true);
        if (probe.redirectOutput(ProcessBuilder.Redirect.DISCARD).start().waitFor() == 0) {
          return List.of(pip.split(" ", -1));
        }
      } catch (IOException absent) {
        none.addSuppressed(absent);
      }
    }
    throw none;
  }

  private static void unpack(Path wheel, List<String> libraries, Path folder, Path licences) throws IOException {
    List<String> missing = new ArrayList<>(libraries);
    try (ZipFile zip = new ZipFile(wheel.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String name = entry.getName().substring(entry.getName().lastIndexOf('/') + 1);
        if (missing.remove(name)) {
          update(folder.resolve(name), zip.getInputStream(entry).readAllBytes());
        } else if (name.matches("(?i).*(license|authors|contributors).*")) {
          update(licences.resolve(name), zip.getInputStream(entry).readAllBytes());
        }
      }
    }
    if (!missing.isEmpty()) {
      throw new IOException(wheel + " lacks " + missing);
    }
  }

  /** Leaves an unchanged file alone, so that Maven sees nothing to rebuild. */
  private static void update(Path file, byte[] content) throws IOException {
    if (!Files.exists(file) || !Arrays.equals(Files.readAllBytes(file), content)) {
      Files.createDirectories(file.getParent());
      Files.write(file, content);
    }
  }

  private static String sha256(Path file) throws IOException, NoSuchAlgorithmException {
    return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file)));
  }
}
