package qlm.store;

import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import qlm.Internal;
import qlm.job.input.InputException;

/** A path of this machine or a Hadoop URI, with all that an executor needs to reach the same place. */
@Internal
public final class Location implements Serializable {
    private static final long serialVersionUID = 1;

    /** Two letters at least, so that a Windows drive is no scheme. */
    private static final Pattern URI = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]+:/.*");

    private static final Pattern FILE_SCHEME =
            Pattern.compile("^file:(//(localhost)?(?=/))?", Pattern.CASE_INSENSITIVE);

    private final String address;
    private final Map<String, String> hadoopSettings;

    /** Opened on first use; two threads would only open it twice. */
    private transient volatile @Nullable Storage storage;

    private Location(String address, Map<String, String> hadoopSettings) {
        this.address = address;
        this.hadoopSettings = hadoopSettings;
    }

    /** Text without a scheme is a path of this machine, whatever Hadoop's default file system is. */
    public static Location of(String text) {
        if (text.isBlank()) {
            throw new InputException("a path is empty. For the working folder, write a dot.");
        }
        if (isUri(text) && !text.toLowerCase(Locale.ROOT).startsWith("file:")) {
            return new Location(text, HadoopStorage.currentSettings());
        }
        try {
            Path path = Path.of(isUri(text) ? FILE_SCHEME.matcher(text).replaceFirst("") : text);
            return new Location(path.toAbsolutePath().toString(), Map.of());
        } catch (InvalidPathException e) {
            throw new InputException("'" + text + "' is not a path: " + e.getReason());
        }
    }

    /** As {@link #of}, for a folder that is to be written to. */
    public static Location ofFolder(String text) throws IOException {
        Location folder = of(text);
        folder.refuseFile();
        return folder;
    }

    /** Whether the text's meaning depends on the working folder. */
    public static boolean isRelative(String text) {
        return !isUri(text) && !new File(text).isAbsolute();
    }

    void refuseFile() throws IOException {
        if (storage().isFile("")) {
            throw new InputException(this + " is a file, not a folder. Choose another folder with --out.");
        }
    }

    private static boolean isUri(String text) {
        return URI.matcher(text).matches();
    }

    /** Whether the other folder is this one or lies inside it. */
    public boolean contains(Location other) throws IOException {
        String inside = storage().canonicalAddress().replaceFirst("/*$", "/");
        return (other.storage().canonicalAddress() + "/").startsWith(inside);
    }

    boolean isLocal() {
        return !isUri(address);
    }

    Storage storage() throws IOException {
        Storage opened = storage;
        if (opened == null) {
            opened = isLocal() ? new LocalStorage(Path.of(address)) : HadoopStorage.at(address, hadoopSettings);
            storage = opened;
        }
        return opened;
    }

    /** Writes {@code report.html} into this folder, and returns its place. */
    public String writeReport(byte[] html) throws IOException {
        return write(FolderLayout.REPORT, html);
    }

    /** Writes one file into this folder, which no run need have claimed, and returns its place. */
    public String write(String name, byte[] content) throws IOException {
        replace(name, content);
        storage().delete(FolderLayout.STAGING);
        return address.replaceFirst("/*$", "/") + name;
    }

    /** Writes a file of this folder so that a reader sees its old content or all of the new. */
    void replace(String name, byte[] content) throws IOException {
        try {
            storage().write(name, content);
        } catch (IOException e) {
            throw Failures.ofWrite(this, name, e);
        }
    }

    /** The absolute path, or the URI. */
    @Override
    public String toString() {
        return address;
    }
}
