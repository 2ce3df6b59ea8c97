<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.heteroclinic</groupId>
    <artifactId>heteroclinic-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>heteroclinic-core</artifactId>
  <name>Heteroclinic core</name>
  <description>Games, their heteroclinic networks and cycles, transition matrices and spectra.</description>

  <properties>
    <module.name>org.heteroclinic.core</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
      <version>${hipparchus.version}</version>
    </dependency>
  </dependencies>
</project>
