<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>bin</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <files>
    <file>
      <source>qlm</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>${project.build.directory}/qlm-sweep.jar</source>
      <outputDirectory>lib</outputDirectory>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <includes>
        <include>README.md</include>
        <include>conf/**</include>
        <include>docs/**</include>
        <include>jobs/**</include>
      </includes>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib/spark</outputDirectory>
      <scope>compile</scope>
      <useProjectArtifact>false</useProjectArtifact>
      <excludes>
        <!-- In qlm-sweep.jar already. -->
        <exclude>org.hipparchus:*</exclude>
        <exclude>info.picocli:*</exclude>
        <exclude>org.snakeyaml:*</exclude>
        <exclude>me.tongfei:*</exclude>
        <exclude>org.webjars.npm:*</exclude>
        <exclude>org.jline:*</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
