apiVersion: apps/v1
kind: Deployment
metadata:
  name: fluidq
  labels:
    app.kubernetes.io/name: fluidq
spec:
  # The autoscaler sets the number of replicas.
  selector:
    matchLabels:
      app.kubernetes.io/name: fluidq
  strategy:
    rollingUpdate:
      maxUnavailable: 0
  template:
    metadata:
      labels:
        app.kubernetes.io/name: fluidq
      # Scrape the pods. Through the Service, every scrape would meet another one's counters.
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/path: /actuator/prometheus
        prometheus.io/port: "8080"
    spec:
      automountServiceAccountToken: false
      # Otherwise the Service would add FLUIDQ_* variables of its own among the settings.
      enableServiceLinks: false
      # The pause before stopping, and then the longest request.
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: fluidq
          image: fluidq:1.0.0
          ports:
            - name: http
              containerPort: 8080
          env:
            - name: FLUIDQ_API_KEY
              valueFrom:
                secretKeyRef:
                  name: fluidq
                  key: api-key
                  optional: true
          resources:
            requests:
              cpu: "1"
              memory: 2Gi
            limits:
              cpu: "2"
              memory: 2Gi
          startupProbe:
            httpGet:
              path: /actuator/health/liveness
              port: http
            periodSeconds: 2
            failureThreshold: 45
          livenessProbe:
            httpGet:
              path: /actuator/health/liveness
              port: http
            timeoutSeconds: 3
          readinessProbe:
            httpGet:
              path: /actuator/health/readiness
              port: http
            timeoutSeconds: 3
          lifecycle:
            preStop:
              # Lets the Service stop sending requests before the port closes.
              exec:
                command: [sleep, "5"]
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: tmp
              mountPath: /tmp
      volumes:
        - name: tmp
          emptyDir:
            sizeLimit: 256Mi
